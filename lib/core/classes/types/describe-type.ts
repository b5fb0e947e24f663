import { isOpen, type Type } from './type.js';

/** The type as TypeScript would write it. */
export function describeType(type: Type): string {
  switch (type.kind) {
    case 'number':
      return type.isInteger ? 'integer' : 'number';
    case 'literal':
      return JSON.stringify(type.value);
    case 'enum':
      return type.name;
    case 'union':
      return type.members.map(describeType).join(' | ');
    case 'array':
      if (type.items) return `[${type.items.map(describeType).join(', ')}]`;
      return type.element.kind === 'union' ? `(${describeType(type.element)})[]` : `${describeType(type.element)}[]`;
    case 'set':
      return generic('Set', [type.element]);
    case 'map':
      return generic('Map', [type.key, type.value]);
    case 'record':
      return isOpen(type.value) ? 'object' : `Record<string, ${describeType(type.value)}>`;
    case 'constructor':
      return 'class';
    case 'provider':
      return generic('BeanProvider', [type.of]);
    case 'class':
      return type.class.name || 'an anonymous class';
    case 'declared':
      if (type.name === '{…}') return type.name;
      if (type.id === '&') return type.parts!.map(describeType).join(' & ');
      // The arguments of a library's type are often many, and say little.
      return generic(type.name, type.typeArguments.length > 2 ? [] : type.typeArguments);
    default:
      return type.kind;
  }
}

function generic(name: string, typeArguments: readonly Type[]): string {
  if (typeArguments.every((type) => isOpen(type) || type.kind === 'constructor')) return name;
  return `${name}<${typeArguments.map(describeType).join(', ')}>`;
}

import { failure } from '../diagnostics/beans-error.js';

/** `address` is a property, and `[0]` or `['a.b']` a key. */
export interface PathStep {
  readonly kind: 'property' | 'key';
  readonly name: string;
}

/** Reads a path such as `address.lines[0]` or `table['a.b'].size`. */
export function parsePropertyPath(path: string): PathStep[] {
  if (/^[^.[\]]+$/.test(path)) return [{ kind: 'property', name: path }];
  const step = /(?:^|(?<!^)\.)([^.[\]]+)|\[(?:'([^']*)'|"([^"]*)"|((?:[^[\]]|\[[^[\]]*\])*)|([^\]]*))\]/y;
  const steps: PathStep[] = [];
  do {
    const offset = step.lastIndex;
    const match = step.exec(path);
    if (!match) {
      throw failure('invalid-property-path', undefined, {
        message: `"${path}" is not a property path: ${faultAt(path, offset)}`,
        subject: path,
        hint: 'write it as in address.city, tags[0] or table[key]',
      });
    }
    const [, property, ...keys] = match;
    const name = property ?? keys.find((key) => key !== undefined)!;
    steps.push({ kind: property === undefined ? 'key' : 'property', name });
  } while (step.lastIndex < path.length);
  return steps;
}

export function formatPropertyPath(steps: readonly PathStep[]): string {
  return steps
    .map(({ kind, name }, index) => (kind === 'key' ? `[${name}]` : `${index > 0 ? '.' : ''}${name}`))
    .join('');
}

function faultAt(path: string, offset: number): string {
  if (path[offset] === '[') return `the "[" at character ${offset + 1} is not closed`;
  if (path === '' || path[offset] === '.') return `a name is missing at character ${offset + 1}`;
  return `"${path[offset]}" is not expected at character ${offset + 1}`;
}

export function accessorName(verb: 'get' | 'set' | 'is', property: string): string {
  return verb + property.charAt(0).toUpperCase() + property.slice(1);
}

/** The property that a `setName` method sets. As in JavaBeans, that of `setURL` is `URL`. */
export function propertyOfSetter(method: string): string | undefined {
  if (!/^set\p{Lu}/u.test(method)) return undefined;
  return /^set\p{Lu}{2}/u.test(method) ? method.slice(3) : method.charAt(3).toLowerCase() + method.slice(4);
}

import { decapitalized } from '../../../java/declarations.js';
import { groupedBy } from '../../../grouping.js';
import type { Draft, DraftMethod, DraftSignature, TsType } from '../draft.js';
import { memberName, quoted } from '../names.js';
import { withInherited } from '../signatures.js';
import { is, keyOf, typeOfSlot, writeType } from '../ts-type.js';
import {
  access,
  block,
  docComment,
  instanceOf,
  parameterList,
  placeholderOf,
  storageOf,
  type ModuleScope,
} from './write-code.js';

/** Those of its interfaces that Java left to an accessor, a default method, a subclass or a library. */
export function promisedMethods(draft: Draft): DraftMethod[] {
  const faces = draft.interfaces.flatMap(({ lineage }) => lineage);
  const promised = new Map(faces.flatMap(({ methods }) => [...methods]));
  return [...promised.values()]
    .filter((method) => !draft.methods.has(method.name) && !isInheritedWhole(method, draft))
    .map((method) => {
      const above = draft.ancestry.map(({ methods }) => methods.get(method.name)).find(Boolean);
      return { ...method, doc: undefined, calledWhen: above?.calledWhen, code: accessorCode(method, draft) };
    });
}

/** Java adds up the overloads of an interface's parents. TypeScript wants them alike, unless it declares them anew. */
export function contestedMethods({ interfaces, methods }: Draft): DraftMethod[] {
  const offered = interfaces.flatMap((face) => [
    ...new Map(face.lineage.toReversed().flatMap((each) => [...each.methods])).values(),
  ]);
  return [...groupedBy(offered, ({ name }) => name)]
    .filter(([name, alike]) => !methods.has(name) && new Set(alike).size > 1)
    .map(([name]) => ({ name, signatures: [] }));
}

function isInheritedWhole(method: DraftMethod, draft: Draft): boolean {
  const { superclass } = draft;
  if (!superclass?.lineage.some(({ methods }) => methods.has(method.name))) return false;
  const count = (owner: Draft): number => withInherited(owner, { ...method, signatures: [] }, false).length;
  return (
    count(draft) <=
    withInherited(superclass, superclass.methods.get(method.name) ?? { ...method, signatures: [] }, false).length
  );
}

function accessorCode({ name, signatures }: DraftMethod, draft: Draft): string | undefined {
  const [, verb, rest = ''] = /^(get|is|set)(.+)/.exec(name) ?? [];
  const field = draft.ancestry.map(({ fields }) => fields.get(decapitalized(rest))).findLast(Boolean);
  const [signature, another] = withInherited(draft, { name, signatures }, false);
  if (!field || another || signature!.parameters.length !== (verb === 'set' ? 1 : 0)) return undefined;
  const storage = access(storageOf(field, draft));
  const isSame = (type: TsType): boolean => keyOf(type) === keyOf(typeOfSlot(field));
  if (verb !== 'set') return `return ${storage}${isSame(signature!.returns) ? '!' : ' as never'};`;
  const [parameter] = signature!.parameters;
  const assignment = `${storage} = ${parameter!.name}${isSame(typeOfSlot(parameter!)) ? '' : ' as never'};`;
  return is(signature!.returns, 'void') ? assignment : `${assignment}\nreturn this as never;`;
}

export function writeMethod(method: DraftMethod, draft: Draft, isStatic: boolean, scope: ModuleScope): string {
  const { name, doc, calledWhen, product, code } = method;
  const signatures = withInherited(draft, method, isStatic);
  const [{ returns }] = signatures as [DraftSignature];
  const prefix = isStatic ? 'static ' : '';
  const result = product ? instanceOf(product, scope) : is(returns, 'void') ? undefined : placeholderOf(returns, scope);
  const todo = calledWhen === undefined ? undefined : `// TODO: port. It is called ${calledWhen}.`;
  const refusal = `throw new Error(${quoted(`${draft.simpleName}.${name}() is not ported yet`)});`;
  const statement = code ?? (todo === undefined ? refusal : result && `return ${result};`);
  const body = [[todo, statement].filter(Boolean).join('\n')];
  if (signatures.length === 1) return docComment([doc]) + block(prefix + head(name, signatures[0]!, scope), body);

  const overloads = signatures.map((each) => `${prefix}${head(name, each, scope)};\n`).join('');
  // Code of ours is written for the method's own first signature.
  const names = code === undefined ? [] : (method.signatures[0]?.parameters ?? []).map((each) => `${each.name}?: any`);
  return (
    docComment([doc]) +
    overloads +
    block(
      `${prefix}${memberName(name)}(${[...names, '...args: unknown[]'].join(', ')}): unknown`,
      result || !todo || code ? body : [`${todo}\nreturn undefined;`],
    )
  );
}

export function head(name: string, { parameters, returns }: DraftSignature, scope: ModuleScope): string {
  const written = name === 'new' ? quoted(name) : memberName(name);
  return `${written}${parameterList(parameters, scope)}: ${writeType(returns, scope.nameOf)}`;
}

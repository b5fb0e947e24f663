// A class that has a Java source is translated from it. Any other is written from what the configuration shows.
import { capitalized, propertySetBy, type JavaClass, type JavaMethodDeclaration } from '../../../java/declarations.js';
import type { JavaSources } from '../../../java/java-sources.js';
import { CarriedClasses } from '../../translate/model/program.js';
import { translateClasses } from '../../translate/translate-classes.js';
import type { MethodOutcome, ReferTo, TranslationHooks } from '../../translate/translation.js';
import type { Draft, DraftParameter, TypeEvidence } from '../draft.js';
import { jdkType } from '../java-types.js';
import { accepts, isScalar, membersOf, NOTHING } from '../ts-type.js';
import type { Drafts } from '../drafts.js';
import { memberName, parameterName } from '../names.js';
import { Modules } from './modules.js';
import { instanceOf, placeholderOf, type ModuleScope } from './write-code.js';
import { writeMethod } from './write-method.js';
import { writeModules, type WrittenModule } from './write-module.js';

export interface WriteClassesOptions extends TranslationHooks {
  readonly java: JavaSources | undefined;
  /** The paragraphs of the comment of a class that has no source. */
  readonly describe: (draft: Draft) => string[];
  readonly shown: (file: string) => string;
}

export interface WrittenClasses {
  readonly modules: Modules;
  readonly written: readonly WrittenModule[];
  readonly methods: readonly MethodOutcome[];
}

/** Writes every draft, and the classes of the project that those use. `drafts.named(name)` adds a class to carry. */
export function writeClasses(drafts: Drafts, options: WriteClassesOptions): WrittenClasses {
  const { java: sources, describe, shown } = options;
  const program =
    sources &&
    new CarriedClasses(
      [...drafts.all.values()].flatMap(({ java }) => java ?? []),
      sources,
    );
  const carried = [...(program?.classes.keys() ?? [])].map((name) => drafts.named(name) ?? drafts.declare(name));
  const modules = new Modules(drafts.all.values());
  const outlines = writeModules([...drafts.all.values()], new Set(carried), modules, describe);
  if (!program) return { modules, written: outlines, methods: [] };

  const draftOf = ({ name }: JavaClass): Draft => drafts.all.get(name)!;
  const translation = translateClasses(program, {
    shown,
    isAsync: options.isAsync,
    pathOf: (name) => modules.pathOf(drafts.all.get(name)!),
    isBean: (java) => draftOf(java).definitionCount > 0,
    keepsName: (owner, method) => isConfigured(draftOf(owner), method),
    takesAnything: (owner, method) => takesAnything(draftOf(owner), method),
    standIn: (owner, method, referTo) =>
      options.standIn?.(owner, method, referTo) ?? standIn(draftOf(owner), method, referTo),
    decorate(owner, member, referTo) {
      const given = options.decorate?.(owner, member, referTo);
      return member
        ? given
        : { ...given, members: [...(given?.members ?? []), ...addedMembers(draftOf(owner), sources, referTo)] };
    },
  });
  const translated = translation.modules.map(({ classes, ...rest }) => ({ ...rest, drafts: classes.map(draftOf) }));
  const paths = new Set(translated.map(({ path }) => path));
  return {
    modules,
    written: [...translated, ...outlines.filter(({ path }) => !paths.has(path))],
    methods: translation.methods,
  };
}

/** Of overloaded setters, text goes to one that takes text, and a bean or a collection to one that does not. */
function isConfigured(draft: Draft, method: JavaMethodDeclaration): boolean {
  const { name, modifiers, parameters } = method;
  const property = propertySetBy(method);
  if (property !== undefined) {
    const given = membersOf(draft.fields.get(property)?.given ?? NOTHING);
    const { type } = parameters[0]!;
    const takesText = type.dimensions === 0 && isScalar(jdkType(type.name) ?? NOTHING);
    return given.length > 0 && given.every(isScalar) === takesText;
  }
  const isUsed = (each: DraftParameter, index: number): boolean =>
    each.name === parameterName(parameters[index]!.name) && membersOf(each.given).length > 0;
  const signatures = (modifiers.has('static') ? draft.staticMethods : draft.methods).get(name)?.signatures ?? [];
  return (
    parameters.length > 0 &&
    signatures.some((each) => each.parameters.length === parameters.length && each.parameters.every(isUsed))
  );
}

function takesAnything({ family, constructors }: Draft, method: JavaMethodDeclaration): boolean {
  const isExceeded = ({ declared, given }: TypeEvidence): boolean =>
    declared !== undefined && !accepts(declared, given);
  const property = propertySetBy(method);
  if (property !== undefined)
    return family.some(({ fields }) => fields.has(property) && isExceeded(fields.get(property)!));
  const alike = constructors.filter(({ parameters }) => parameters.length === method.parameters.length);
  return method.name === '' && alike.some(({ parameters }) => parameters.some(isExceeded));
}

function scopeOf(referTo: ReferTo): ModuleScope {
  return { nameOf: ({ name }) => referTo(name, 'type'), valueOf: ({ name }) => referTo(name), describe: () => [] };
}

/** For a method that the container calls, so that the application starts before it is ported. */
function standIn(
  draft: Draft,
  { name, modifiers, parameters, returns }: JavaMethodDeclaration,
  referTo: ReferTo,
): string | undefined {
  const isSet = ({ fields }: Draft): boolean =>
    parameters.length === 1 &&
    [...fields.values()].some((each) => each.timesSet > 0 && name === `set${capitalized(each.name)}`);
  const called = draft.family
    .flatMap(({ methods, staticMethods }) => (modifiers.has('static') ? staticMethods : methods).get(name) ?? [])
    .find(({ calledWhen, code }) => calledWhen ?? code);
  const isDestroy = name === 'destroy' && draft.methods.has('onBeanDestroy');
  if (name === '' || (!called && !isDestroy && !draft.family.some(isSet))) return undefined;
  if (!returns || (returns.name === 'void' && returns.dimensions === 0)) return '';
  const first = parameterName(parameters[0]?.name ?? 'undefined');
  const ours = /^return (true|bean|code|value);$/.exec(called?.code ?? '')?.[1];
  if (ours) return `return ${ours === 'true' ? ours : first} as never;`;
  if (called?.code?.includes('proceed')) return `return (${first} as { proceed(): never }).proceed();`;
  const [signature] = called?.signatures ?? [];
  const scope = scopeOf(referTo);
  const value = called?.product
    ? instanceOf(called.product, scope)
    : signature && placeholderOf(signature.returns, scope);
  return `return ${(value ?? 'this').replace(/ as never$/, '')} as never;`;
}

/** What the configuration uses and the sources lack, since a library's class has it. */
function addedMembers(draft: Draft, sources: JavaSources, referTo: ReferTo): string[] {
  const classes = sources.lineageOf(draft.java!).classes.filter(({ isLibrary }) => !isLibrary);
  const declared = new Set(classes.flatMap(({ methods, fields }) => [...methods, ...fields].map(({ name }) => name)));
  const isNew = (name: string, key: 'fields' | 'methods'): boolean =>
    !declared.has(name) && !draft.ancestry.slice(1).some((above) => above[key].has(name));
  const fields = [...draft.fields.keys()]
    .filter((name) => isNew(name, 'fields') && !declared.has(`set${capitalized(name)}`))
    .map((name) => `/** The configuration sets it. */\n${memberName(name)}?: unknown;`);
  const methods = [...draft.methods.values()].filter(({ name, calledWhen }) => calledWhen && isNew(name, 'methods'));
  const statics = [...draft.staticMethods.values()].filter(
    ({ name, calledWhen }) => calledWhen && !declared.has(name) && draft.java!.kind !== 'enum',
  );
  if (draft.java!.kind === 'interface') return [];
  return [
    ...fields,
    ...statics.map((method) => writeMethod(method, draft, true, scopeOf(referTo))),
    ...methods.map((method) =>
      method.name === 'onBeanDestroy' && declared.has('destroy')
        ? 'onBeanDestroy(): unknown {\n  return this.destroy();\n}'
        : writeMethod(method, draft, false, scopeOf(referTo)),
    ),
  ];
}

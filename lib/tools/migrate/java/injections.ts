// Writes into each definition what Spring injected by annotations, as references to the beans that it would choose.
import type { Definition } from '../../../core/definitions/definition.js';
import type { BeanSpec, Entry, ValueSpec } from '../../../core/definitions/document.js';
import { toDefinition } from '../../../core/definitions/normalize.js';
import { warning } from '../../../core/diagnostics/diagnostic.js';
import { decapitalized, simpleNameOf, type JavaClass, type JavaType } from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import {
  injectedConstructorOf,
  memberInjectionsOf,
  parameterInjectionsOf,
  type JavaInjection,
} from '../../project/java/beans/injection-points.js';
import type { ProjectBean, ProjectBeans } from '../beans/declared-beans.js';
import { isElement, nodeOf, type DocumentNode } from '../beans/document-edits.js';
import { withInnerBeans } from '../beans/interpret-entry.js';
import { CONTEXT_CLASS, LAZY_CLASS, standIn, STAND_IN_CLASS } from '../beans/stand-ins.js';
import { unusedName } from '../classes/names.js';
import type { Workspace } from '../workspace.js';
import { Candidates } from './candidates.js';
import type { ContextBeans } from './context-beans.js';

/** The bean that is being wired. */
interface InjectionHolder {
  readonly bean: ProjectBean;
  readonly context: ContextBeans;
}

const CONTAINER_BEANS: Readonly<Record<string, string>> = {
  Environment: 'environment',
  ConfigurableEnvironment: 'environment',
  MessageSource: 'messageSource',
};
const CONTEXT_TYPES = /^(\w*ApplicationContext|\w*BeanFactory|ApplicationEventPublisher|ResourceLoader)$/;

/** Gives the stand-ins that are to be added, for what is required and has no bean. */
export function writeInjections(
  declared: ProjectBeans,
  contexts: readonly ContextBeans[],
  workspace: Workspace,
): Entry[] {
  if (!workspace.java) return [];
  const injector = new Injector(declared, new Candidates(declared, contexts, workspace.java), workspace);
  for (const bean of [...declared.declarations]) injector.wire(bean);
  return injector.added;
}

class Injector {
  readonly added: Entry[] = [];
  readonly #declared: ProjectBeans;
  readonly #candidates: Candidates;
  readonly #workspace: Workspace;
  readonly #java: JavaSources;
  /** The names that were made up, by what they stand for. */
  readonly #names = new Map<string, string>();

  constructor(declared: ProjectBeans, candidates: Candidates, workspace: Workspace) {
    this.#declared = declared;
    this.#candidates = candidates;
    this.#workspace = workspace;
    this.#java = workspace.java!;
  }

  wire(bean: ProjectBean): void {
    const context = this.#candidates.contextOf(bean);
    if (!context?.usesAnnotations || bean.definition.class === STAND_IN_CLASS) return;
    for (const definition of withInnerBeans(bean.definition).filter((each) => !each.abstract)) {
      const isOuter = definition === bean.definition;
      const node = isOuter ? (bean.entry as DocumentNode) : nodeOf(bean.entry, definition);
      if (node && !isElement(node)) this.#wire(definition, node, { bean, context }, isOuter);
    }
  }

  #wire(definition: Definition, node: DocumentNode, holder: InjectionHolder, isOuter: boolean): void {
    const origin = isOuter ? this.#candidates.originOf(holder.bean) : undefined;
    const type = this.#candidates.classOf(definition, origin);
    const merged = this.#declared.merged(definition).at(-1)!;
    const isConstructed = type && !merged.factoryMethod && merged.args.length === 0;
    const maker = origin?.method ?? (isConstructed ? injectedConstructorOf(type) : undefined);
    const parameters = maker ? parameterInjectionsOf(maker, origin?.class ?? type!, this.#java) : [];
    const args = parameters.map((each) => this.#valueOf(each, holder) ?? null);

    const properties: Record<string, ValueSpec> = {};
    const calls = new Map<string, ValueSpec[]>();
    for (const each of type?.kind === 'class' ? memberInjectionsOf(type, this.#java) : []) {
      if (merged.properties.some(({ name }) => name === each.property)) continue;
      const value = this.#valueOf(each, holder);
      const method = each.owner.methods.find((one) => one.parameters.some(({ at }) => at === each.at))?.name;
      if (each.property === undefined) calls.set(method!, [...(calls.get(method!) ?? []), value ?? null]);
      else if (value !== undefined) properties[each.property] ??= value;
    }
    const spec: BeanSpec = {
      ...(args.length > 0 && { args }),
      ...(Object.keys(properties).length > 0 && { properties }),
      ...(calls.size > 0 && { calls: Array.from(calls, ([method, values]) => ({ method, args: values })) }),
      ...(type && this.#callbacksOf(type, merged)),
    };
    const more = toDefinition(spec, type?.at ?? definition.at);
    Object.assign(node, spec, spec.properties && { properties: { ...properties, ...(node.properties as object) } });
    Object.assign(definition, {
      args: [...definition.args, ...more.args],
      properties: [...more.properties, ...definition.properties],
      calls: [...definition.calls, ...more.calls],
      initMethod: more.initMethod ?? definition.initMethod,
      destroyMethod: more.destroyMethod ?? definition.destroyMethod,
    });
    this.#declared.forgetMerged();
  }

  /** A definition has room for one method of each kind. */
  #callbacksOf(type: JavaClass, definition: Definition): BeanSpec {
    const methods = this.#java.lineageOf(type).classes.flatMap((each) => each.methods);
    const callbacks: Record<string, string> = {};
    for (const [mark, key] of [
      ['PostConstruct', 'initMethod'],
      ['PreDestroy', 'destroyMethod'],
    ] as const) {
      for (const { name, at } of methods.filter(({ annotations }) => annotations.has(mark))) {
        if (name === 'afterPropertiesSet' || name === (definition[key] || (callbacks[key] ??= name))) continue;
        const message = `a further @${mark} method is not called`;
        const hint = `call it from the bean's ${key}`;
        this.#workspace.findings.push(warning('no-equivalent', at, { message, subject: name, hint }));
      }
    }
    return callbacks;
  }

  /** Undefined where it is optional and no bean fits. */
  #valueOf(injection: JavaInjection, holder: InjectionHolder): ValueSpec | undefined {
    const value = this.#resolve(injection, holder);
    const name = injection.isLazy && typeof value === 'object' && value && '$ref' in value ? value.$ref : undefined;
    return typeof name === 'string' ? { $bean: { class: LAZY_CLASS, args: [name] } } : value;
  }

  #resolve(injection: JavaInjection, holder: InjectionHolder): ValueSpec | undefined {
    const { value, type, qualifier, isByName, name, property = name, isRequired } = injection;
    if (value !== undefined) return value;
    const kind = simpleNameOf(type.name);
    const named = holder.context.nameFor(qualifier ?? property);
    const isKnown = this.#declared.named(named).length > 0;
    if (isKnown && (qualifier !== undefined || isByName)) return { $ref: named };
    if (Object.hasOwn(CONTAINER_BEANS, kind)) return { $ref: CONTAINER_BEANS[kind]! };
    if (CONTEXT_TYPES.test(kind)) return { $bean: { class: CONTEXT_CLASS } };
    if (kind === 'Optional' && type.arguments[0])
      return this.#valueOf({ ...injection, type: type.arguments[0], isRequired: false }, holder);

    const item = itemTypeOf(type);
    const found = this.#candidates
      .fitting(item ?? type, injection.owner, holder.context)
      .filter((each) => each !== holder.bean && (qualifier === undefined || hasQualifier(each, qualifier)));
    if (item && found.length > 0) return collectionOf(found, kind);
    if (found.length > 0) return this.#oneOf(found, named, injection);
    if (
      isKnown &&
      this.#declared.named(named).every((each) => each !== holder.bean && this.#candidates.isOfLibrary(each))
    )
      return { $ref: named };
    if (!isRequired) return undefined;
    if (item) return kind === 'Map' ? { $map: {} } : [];
    return { $ref: qualifier ?? this.#standInFor(injection) };
  }

  #oneOf(found: readonly ProjectBean[], wanted: string, injection: JavaInjection): ValueSpec {
    const primaries = found.filter(({ definition }) => definition.primary);
    const preferred = found.filter(({ definition }) => !definition.fallback);
    const byName = found.filter(({ name, aliases }) => [name, ...aliases].includes(wanted));
    for (const some of [found, primaries, preferred, byName]) {
      const isSure = some === found || some.some(({ profile }) => profile === undefined);
      if (isSure && new Set(some.map(({ name }) => name)).size === 1) return { $ref: some[0]!.name };
    }
    if (found.every(({ profile, entry }) => profile !== undefined && !isElement(entry)))
      return { $ref: this.#aliasFor(found, injection.type) };
    if (primaries.length > 0) return { $autowired: {} };
    const { name } = found.find(({ profile }) => profile === undefined) ?? found[0]!;
    const message = `several beans may fit "${injection.name}", and "${name}" was taken`;
    const hint = 'check that this is the one which Spring chose';
    this.#workspace.findings.push(warning('migration-change', injection.at, { message, subject: name, hint }));
    return { $ref: name };
  }

  /** Beans that profiles choose among get a name in common. */
  #aliasFor(found: readonly ProjectBean[], type: JavaType): string {
    return this.#nameFor(found.map(({ name }) => name).join(), type, (alias) => {
      for (const entry of new Set(found.map((each) => each.entry as BeanSpec)))
        Object.assign(entry, { aliases: [...(entry.aliases ?? []), alias] });
      const active = found.find(({ isActive }) => isActive);
      if (active) return this.#declared.addAlias(alias, active.name, undefined);
      const profile = this.#workspace.environment.getDefaultProfiles().join(',');
      this.added.push({ group: { profile, beans: [this.#define(alias, 'a bean that only some profiles define')] } });
    });
  }

  #standInFor({ type, owner, at }: JavaInjection): string {
    const className = this.#java.resolve(type.name, owner);
    return this.#nameFor(className, type, (name) => {
      this.added.push(this.#define(name, `a bean of the type ${className}`));
      const message = 'no bean has the type that is required here, so a stand-in is injected';
      const hint = 'define the bean that a library or another context supplied, and delete the stand-in';
      this.#workspace.findings.push(warning('stand-in', at, { message, subject: name, hint }));
    });
  }

  #nameFor(key: string, type: JavaType, onNew: (name: string) => void): string {
    if (!this.#names.has(key)) {
      const name = unusedName(decapitalized(simpleNameOf(type.name)), (each) => this.#declared.named(each).length > 0);
      this.#names.set(key, name);
      onNew(name);
    }
    return this.#names.get(key)!;
  }

  #define(name: string, origin: string): BeanSpec {
    const entry = standIn(name, origin);
    this.#declared.add({ name, aliases: [], definition: toDefinition(entry), entry, file: undefined, isActive: true });
    return entry;
  }
}

function itemTypeOf(type: JavaType): JavaType | undefined {
  if (type.dimensions > 0) return { ...type, dimensions: 0 };
  return /^(List|Set|Collection|Map)$/.test(simpleNameOf(type.name)) ? type.arguments.at(-1) : undefined;
}

function hasQualifier({ definition }: ProjectBean, qualifier: string): boolean {
  return definition.qualifiers.some(({ value }) => value === qualifier);
}

function collectionOf(found: readonly ProjectBean[], kind: string): ValueSpec {
  // Only the container knows which profiles are active.
  if (found.some(({ profile }) => profile !== undefined)) return { $autowired: { optional: true } };
  const rank = ({ definition }: ProjectBean): number => definition.order ?? Number.MAX_SAFE_INTEGER;
  const names = [...new Set(found.toSorted((a, b) => rank(a) - rank(b)).map(({ name }) => name))];
  if (kind === 'Map') return { $map: names.map((name) => [name, { $ref: name }] as const) };
  const items = names.map((name) => ({ $ref: name }));
  return kind === 'Set' ? { $set: items } : items;
}

import type { Definition, InnerBeanValue, Value } from '../../core/definitions/definition.js';
import type { SettingKey } from '../../core/definitions/settings.js';
import { looksSecret } from '../../core/diagnostics/secrets.js';
import type { Place } from '../../core/diagnostics/source.js';
import type { Linker } from '../../core/linker/linker.js';
import type { BeanPlan, CallbackPlan, Invocation } from '../../core/linker/plan.js';
import type { DefinitionPlaces } from './definition-places.js';
import { matchingNotes, parameterName } from './describe-decisions.js';
import { describeAutowired, describeValue, withNotes, type DescribedBean, type Shown } from './describe-value.js';
import type { DefinitionEntry } from './model.js';
import { masked, showText } from './shown-text.js';
import { givenValueOf } from '../../core/definitions/given.js';

const SETTINGS = [
  'class',
  'factoryBean',
  'factoryMethod',
  'export',
  'function',
  'bean',
  'method',
  'scope',
  'abstract',
  'lazyInit',
  'primary',
  'fallback',
  'autowire',
  'autowireCandidate',
  'defaultCandidate',
  'dependencyCheck',
  'initMethod',
  'defaultInitMethod',
  'destroyMethod',
  'defaultDestroyMethod',
  'aware',
  'order',
  'role',
  'description',
] satisfies SettingKey[];

export interface Sources {
  readonly linker: Linker;
  readonly places: DefinitionPlaces;
}

/** The merged definition line by line, with what autowiring adds to it. */
export function describeDefinition(plan: BeanPlan, sources: Sources): DefinitionEntry[] {
  const written = sources.linker.catalog.registry.definition(plan.name)!;
  return new Description(plan, [written], sources, false).entries();
}

export function madeBy(definition: Definition): string | undefined {
  const { class: named, factoryBean, factoryMethod, method } = definition;
  const given = givenValueOf(definition);
  if (given) return masked(given.kind === 'ref' ? `${given.name}.${method}` : given.name);
  const owner = factoryBean ?? (typeof named === 'function' ? named.name : named);
  return owner && masked(factoryMethod ? `${owner}.${factoryMethod}()` : owner);
}

class Description implements DescribedBean {
  readonly #plan: BeanPlan;
  readonly #written: Definition;
  /** As written: this definition, then those that it stands in. */
  readonly #nesting: readonly Definition[];
  readonly #sources: Sources;
  /** The bean is itself the value of something secret. */
  readonly #isSecret: boolean;

  constructor(plan: BeanPlan, nesting: readonly Definition[], sources: Sources, isSecret: boolean) {
    this.#plan = plan;
    this.#written = nesting[0]!;
    this.#nesting = nesting;
    this.#sources = sources;
    this.#isSecret = isSecret;
  }

  entries(): DefinitionEntry[] {
    const plan = this.#plan;
    const { linker } = this.#sources;
    const { definition, wiring } = plan;
    // A bean such as `dbPassword`, of class String, is its argument.
    const isNamedAsSecret = plan.owner === undefined && looksSecret(plan.name);
    return [
      ...this.#setting(this.#written, 'parent'),
      ...SETTINGS.flatMap((key) => this.#setting(definition, key)),
      ...definition.dependsOn.map(({ name, at }) => ({ label: 'dependsOn', ...this.#naming(name, at) })),
      ...(plan.creation.kind === 'given'
        ? []
        : this.#invocation(plan.creation, isNamedAsSecret, (parameter) => parameterName(plan, parameter, linker))),
      ...wiring.injections.flatMap(({ member, asked, values }) =>
        asked.map(({ label, written, isSecret }, index) => ({
          label: label.replaceAll('"', ''),
          ...describeValue(written, values[index]!, isSecret || looksSecret(member) || this.#isSecret, this),
        })),
      ),
      ...this.#properties(),
      ...wiring.calls.map((call) => ({
        label: 'call',
        value: `${call.method}()`,
        ...(call.chain && { notes: ['its result takes the place of the bean'] }),
        ...this.source(call.at),
        children: this.#invocation(call, looksSecret(call.method), String),
      })),
      ...(this.#plan.creation.kind === 'construct' ? this.#plan.creation : definition).overrides.map(
        ({ kind, method, bean, at }) => ({
          label: `${kind} ${method}()`,
          ...(bean === '' ? { value: 'by its return type', ...this.source(at) } : this.#naming(bean, at)),
        }),
      ),
      ...wiring.initializers.map((callback) => this.#callback('after wiring', callback)),
      ...wiring.destroyers.map((callback) => this.#callback('before destruction', callback)),
      ...definition.qualifiers.map(({ value, type }) => ({ label: 'qualifier', value: masked(value ?? type ?? '') })),
      ...Object.entries(definition.meta).map(([key, text]) => ({
        label: `meta ${key}`,
        ...showText(text, undefined, looksSecret(key)),
      })),
    ];
  }

  beanName(name: string): string {
    return this.#sources.linker.catalog.beanName(name);
  }

  source(at: Place | undefined): Pick<DefinitionEntry, 'file' | 'line' | 'inheritedFrom'> {
    const { places } = this.#sources;
    const writer = this.#written.parent === undefined ? undefined : places.writerOf(at);
    const isInherited = writer !== undefined && writer !== places.writerOf(this.#written.at);
    return { ...places.where(at), ...(isInherited && { inheritedFrom: writer }) };
  }

  describeInner(value: InnerBeanValue, plan: BeanPlan | undefined, isSecret: boolean): Shown {
    // An inner bean whose parent is its holder inherits itself.
    if (this.#nesting.includes(value.definition)) return { value: 'this inner bean again' };
    const nesting = [value.definition, ...this.#nesting];
    // One that a later entry of the same key replaces has no plan.
    const children = plan ? new Description(plan, nesting, this.#sources, isSecret).entries() : [];
    return { value: value.id === undefined ? 'inner bean' : `inner bean ${value.id}`, children };
  }

  #setting(definition: Definition, key: 'parent' | (typeof SETTINGS)[number]): DefinitionEntry[] {
    const setting = definition[key];
    if (setting === undefined || setting === '') return [];
    const text = typeof setting === 'function' ? setting.name : String(setting).trim().replace(/\s+/g, ' ');
    return [
      {
        label: key,
        ...showText(text, definition.origins?.[key], false),
        ...((key === 'parent' || key === 'factoryBean' || key === 'bean') && { bean: this.beanName(text) }),
        ...this.source(definition.places[key]),
      },
    ];
  }

  #naming(name: string, at: Place | undefined): Shown {
    return { value: name, bean: this.beanName(name), ...this.source(at) };
  }

  #callback(label: string, { member, at }: CallbackPlan): DefinitionEntry {
    return { label, value: `${member}()`, ...this.source(at) };
  }

  #invocation(
    { bindings, overload }: Invocation,
    isOfSecret: boolean,
    nameOf: (parameter: string | number) => string,
  ): DefinitionEntry[] {
    const entries = bindings.map((binding, index) => {
      const { parameter, written, value } = binding;
      const isSecret = binding.isSecret || isOfSecret || this.#isSecret || namesASecret(bindings[index - 1]?.written);
      const shown = written ? describeValue(written, value, isSecret, this) : describeAutowired(value, this);
      return { label: `argument ${nameOf(parameter)}`, ...withNotes(shown, matchingNotes(binding)) };
    });
    return overload
      ? [{ label: 'overload', value: overload.signature, notes: [overload.reason] }, ...entries]
      : entries;
  }

  #properties(): DefinitionEntry[] {
    const { definition, wiring } = this.#plan;
    const given = definition.properties.map(({ name, value, isUpdated }, index): DefinitionEntry => {
      const isSecret = this.#isSecret || looksSecret(name);
      const entry = {
        label: `property ${name}`,
        ...describeValue(value, wiring.properties[index]!.value, isSecret, this),
      };
      if (!isUpdated) return entry;
      const { file, line, ...placeless } = entry;
      return withNotes(placeless, ['set by a post-processor, such as a property override']);
    });
    const found = wiring.autowired.map(({ name, value }) => ({
      label: `property ${name}`,
      ...describeAutowired(value, this),
    }));
    return [...given, ...found];
  }
}

/** In `set('session.secret', value)`, one argument names the next. */
function namesASecret(value: Value | undefined): boolean {
  return value?.kind === 'text' && /^[\w.-]+$/.test(value.text) && looksSecret(value.text);
}

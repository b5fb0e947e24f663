// Works out from every definition what its class must have.
import type { Argument, Definition, Property, Value } from '../../../../core/definitions/definition.js';
import { parsePropertyPath, type PathStep } from '../../../../core/classes/property-path.js';
import { diagnosticsOf } from '../../../../core/diagnostics/beans-error.js';
import type { ProjectBeans } from '../../beans/declared-beans.js';
import type { Placeholders } from '../../properties/placeholders.js';
import type { Draft, TypeEvidence, TsType } from '../draft.js';
import type { Drafts } from '../drafts.js';
import { addCall, factoryBeanProduct, fieldOf, methodOf, productOf, type GivenArgument } from '../members.js';
import { camelCase, pascalCase } from '../names.js';
import { setNested } from './nested-properties.js';
import { draftsOf, is, STRING, typeOfDraft, unionOf, UNKNOWN } from '../ts-type.js';
import { twinType } from './twin-uses.js';
import type { TypeFinder } from './type-finder.js';
import { typeOfValue } from './value-types.js';

/** Beans whose types wait on each other are followed this far, which keeps the stack small. */
const DEEPEST = 100;
const MAKES_ITSELF = /^(get|new|create|default)?(Instance|Default|Singleton)?$|^(valueOf|of|from\w*|parse\w*)$/i;

export class ClassInference implements TypeFinder {
  readonly declared: ProjectBeans;
  readonly drafts: Drafts;
  readonly placeholders: Placeholders;
  /** Steps that need to know all simple properties and all classes first. */
  readonly later: (() => void)[] = [];
  readonly #instances = new Map<Definition, TsType>();
  #depth = 0;

  constructor(declared: ProjectBeans, drafts: Drafts, placeholders: Placeholders) {
    this.declared = declared;
    this.drafts = drafts;
    this.placeholders = placeholders;
  }

  resolve(text: string): string {
    return this.placeholders.resolve(text).trim();
  }

  /** The type of what a reference to the name gives. */
  typeOfName(written: string): TsType {
    const name = this.resolve(written);
    const types = this.declared
      .named(name)
      .map((each) => this.typeOfBean(each.definition, each.name, name.startsWith('&')));
    return types.length > 0 ? unionOf(types) : UNKNOWN;
  }

  typeOfBean(written: Definition, name: string | undefined, wantsFactory = false): TsType {
    const types = this.declared.merged(written).map((definition) => {
      const instance = this.instanceOf(definition, name);
      if (wantsFactory || instance.kind !== 'class') return instance;
      return factoryBeanProduct(instance.draft, this.drafts) ?? instance;
    });
    return unionOf(types);
  }

  /** What a merged definition makes, before a factory bean gives way to its product. */
  instanceOf(definition: Definition, name: string | undefined): TsType {
    const known = this.#instances.get(definition);
    if (known) return known;
    if (this.#depth > DEEPEST) return UNKNOWN;
    this.#instances.set(definition, UNKNOWN);
    this.#depth++;
    const type = this.#create(definition, name);
    this.#depth--;
    this.#instances.set(definition, type);
    return type;
  }

  /** Takes in a merged definition. `label` names it for the reader. */
  learn(definition: Definition, name: string | undefined, label: string): void {
    for (const draft of draftsOf(this.instanceOf(definition, name))) {
      draft.definitionCount++;
      if (!draft.beans.has(label)) draft.beans.set(label, definition.at);
      draft.kind = 'class';
      factoryBeanProduct(draft, this.drafts);
      if (!definition.factoryMethod && !definition.abstract) this.#construct(draft, definition);
      for (const property of definition.properties) this.setProperty(draft, property, definition);
      for (const { method, args } of definition.calls)
        this.call(draft, method, false, this.given(args), 'to configure the bean');
      this.#addCallbacks(draft, definition);
    }
  }

  setProperty(draft: Draft, { name, value }: Property, definition?: Definition): void {
    const [head, ...rest] = stepsOf(name);
    if (!head) return;
    if (rest.length > 0) return void this.later.push(() => setNested(draft, [head, ...rest], value, this, definition));
    const field = fieldOf(draft, name);
    if (definition) field.timesSet++;
    field.given = unionOf([field.given, typeOfValue(value, this, name)]);
    this.#improveGuess(value, field);
  }

  given(args: readonly Argument[]): GivenArgument[] {
    return args.map(({ index, name, type, value, at }, position) => ({
      index,
      name,
      value,
      isTyped: type !== undefined || value.kind === 'typed',
      suggestedName: this.#suggestName(value) ?? `arg${index ?? position}`,
      type: typeOfValue(type === undefined ? value : { kind: 'typed', type, value, at }, this, name),
    }));
  }

  /** Gives the type of the result, which is an object if `beanName` says what it is for. */
  call(
    draft: Draft,
    name: string,
    isStatic: boolean,
    args: readonly GivenArgument[],
    when: string,
    beanName?: string,
  ): TsType {
    const method = methodOf(draft, name, isStatic, when);
    const { signature, parameters } = addCall(method.signatures, args);
    args.forEach(({ value }, index) => this.#improveGuess(value, parameters[index]!));
    if (beanName === undefined) return is(signature.returns, 'void') ? UNKNOWN : signature.returns;
    const subject = name.replace(/^(get|create|new|build|make)(?=[A-Z]|$)/, '').replace(/^Instance$/, '');
    const isFactory = /(Factory|Builder|Utils?|Helper)$/.test(draft.name);
    const isOwnKind =
      isStatic && (subject === draft.simpleName || (MAKES_ITSELF.test(name) && (!isFactory || name === 'getInstance')));
    const purpose = `what ${draft.simpleName}.${name}() gives`;
    const guess = (): Draft =>
      isOwnKind ? draft : this.drafts.madeUp(draft.packageName, pascalCase(subject || beanName || 'Product'), purpose);
    return productOf(method, signature, this.drafts, guess);
  }

  #create(definition: Definition, name = ''): TsType {
    const { class: className, factoryBean, factoryMethod } = definition;
    const draft =
      typeof className === 'string' && !factoryBean ? this.drafts.named(this.resolve(className)) : undefined;
    const owners = factoryBean ? draftsOf(this.typeOfName(factoryBean)) : draft ? [draft] : [];
    if (owners.length === 0) return factoryBean || factoryMethod ? UNKNOWN : twinType(definition, name, this);
    if (!factoryMethod || definition.abstract) return factoryBean || factoryMethod ? UNKNOWN : typeOfDraft(draft!);
    const args = this.given(definition.args);
    const beanName = name.includes('#') ? '' : name;
    const method = this.resolve(factoryMethod);
    return unionOf(owners.map((owner) => this.call(owner, method, !factoryBean, args, 'to make a bean', beanName)));
  }

  #construct(draft: Draft, { args, autowire }: Definition): void {
    if (autowire === 'constructor' || autowire === 'autodetect') {
      // A library's type is unknown here, so nothing could be found for it.
      for (const each of draft.constructors.flatMap(({ parameters }) => parameters)) each.isOptional ||= !each.isRest;
    }
    const { parameters } = addCall(draft.constructors, this.given(args));
    args.forEach(({ value }, index) => this.#improveGuess(value, parameters[index]!));
  }

  #addCallbacks(draft: Draft, definition: Definition): void {
    const isOptional = (name: string): boolean => !draft.lineage.some(({ methods }) => methods.has(name));
    const { initMethod, destroyMethod, defaultInitMethod, defaultDestroyMethod } = definition;
    const inferred = [destroyMethod, defaultDestroyMethod].includes('(inferred)') ? ['close', 'shutdown'] : [];
    const call = (name: string | undefined, when: string): unknown =>
      name && name !== '(inferred)' && this.call(draft, name, false, [], when);
    const present = (names: readonly (string | undefined)[]): string[] =>
      names.filter((name) => name && !isOptional(name)) as string[];
    for (const name of [initMethod, ...present([defaultInitMethod])]) call(name, 'once its properties are set');
    for (const name of [destroyMethod, ...present([defaultDestroyMethod, ...inferred])])
      call(name, 'when the bean is destroyed');

    for (const { kind, method, bean } of definition.overrides) {
      const { signatures } = methodOf(draft, method, false, undefined);
      if (signatures.length === 0)
        signatures.push({ parameters: [], returns: kind === 'lookup' && bean ? this.typeOfName(bean) : UNKNOWN });
      if (kind !== 'replace') continue;
      const args = ['target', 'method', 'args'].map((each) => ({
        suggestedName: each,
        type: each === 'method' ? STRING : UNKNOWN,
      }));
      for (const replacer of draftsOf(this.typeOfName(bean)))
        addCall(methodOf(replacer, 'reimplement', false, undefined).signatures, args);
    }
  }

  /** The value that is made up for a missing property must suit the type that Java gives its target. */
  #improveGuess(value: Value | undefined, { declared }: TypeEvidence): void {
    if (value?.kind !== 'text' || !declared) return;
    const [firstConstant] = draftsOf(declared).flatMap(({ java }) => java?.enumConstants ?? []);
    const type = 'of' in declared ? declared.of : declared;
    this.placeholders.improveGuess(
      value.text,
      is(type, 'number', 'bigint') ? '0' : is(type, 'boolean') ? 'false' : firstConstant,
    );
  }

  #suggestName(value: Value): string | undefined {
    if (value.kind === 'typed') return this.#suggestName(value.value);
    if (value.kind === 'ref') return camelCase(value.name.replace(/#\d+$/, '').split('.').at(-1)!);
    if (value.kind === 'bean')
      return camelCase(
        value.id ??
          String(value.definition.class ?? 'bean')
            .split(/[.$]/)
            .at(-1)!,
      );
    const key = value.kind === 'text' ? /^\$\{([\w.-]+)(:[^}]*)?\}$/.exec(value.text)?.[1] : undefined;
    return key && camelCase(key.split('.').at(-1)!);
  }
}

/** A path that cannot be parsed is left for the check of the result to report. */
export function stepsOf(path: string): PathStep[] {
  try {
    return parsePropertyPath(path);
  } catch (thrown) {
    diagnosticsOf(thrown);
    return [];
  }
}

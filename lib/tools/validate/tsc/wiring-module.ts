// Writes what the factory would do as TypeScript, a value a line, so that an error's line gives its place.
import { isAbsolute, relative } from 'node:path';
import type { Origin } from '../../../core/classes/registry/class-origins.js';
import { looksTyped } from '../../../core/classes/conversion/scalars.js';
import { isOpen, isScalarType, type Type } from '../../../core/classes/types/type.js';
import { isError } from '../../../core/diagnostics/diagnostic.js';
import type { Place } from '../../../core/diagnostics/source.js';
import { isFactoryReference } from '../../../core/linker/bean-name.js';
import type { Linker } from '../../../core/linker/linker.js';
import type { BeanPlan, CallPlan, PropertyPlan, Reference, ValuePlan } from '../../../core/linker/plan.js';
import { concretePlans } from '../queries/plans.js';

export interface Line {
  readonly code: string;
  readonly at?: Place | undefined;
  readonly bean?: string | undefined;
  /** The module that this line takes types from. */
  readonly imports?: string;
}

/** Stands for what reflection has checked already, and for what only a start can tell. */
const ANYTHING = 'anything';

const PRELUDE = [
  'export {};',
  `declare const ${ANYTHING}: any;`,
  'type Known<T> = unknown extends T ? any : T extends Promise<infer U> ? U : T;',
  'type Made<F> = 0 extends 1 & F ? any : F extends (...args: any) => infer R ? Known<R> : any;',
  'type Product<T> = 0 extends 1 & T ? any : T extends { getObject(): infer R } ? Known<R> : any;',
  'type Member<T, K> = 0 extends 1 & T ? any : K extends keyof T ? OmitThisParameter<T[K]> : any;',
  // The compiler infers from the last overload, which need not be the one that is called.
  'type Returned<T, K> = Member<T, K> extends { (...args: infer A): infer R; (...args: infer B): infer S } ? ([R, S] extends [S, R] ? Known<S> : any) : any;',
  'type Given<T> = [T][T extends any ? 0 : never];',
  'declare function setOf<T = any>(...items: Given<T>[]): Set<T>;',
  'declare function mapOf<K = any, V = any>(...entries: [Given<K>, Given<V>][]): Map<K, V>;',
];

export class WiringModule {
  readonly #linker: Linker;
  readonly #folder: string;
  readonly #declarations: Line[] = PRELUDE.map((code) => ({ code }));
  readonly #statements: Line[] = [];
  readonly #imports = new Map<string, string>();
  /** Every bean that is named so far, inner ones too, with the constant that has its type. */
  readonly #beans = new Map<BeanPlan, string>();
  #bean: string | undefined;

  /** `folder` is where the module will lie. */
  constructor(linker: Linker, folder: string) {
    this.#linker = linker;
    this.#folder = folder;
    for (const plan of concretePlans(linker)) this.#nameOf(plan);
    for (const [plan, name] of this.#beans) this.#write(plan, name);
  }

  get lines(): Line[] {
    return [...this.#declarations, ...this.#statements];
  }

  #nameOf(plan: BeanPlan): string {
    if (!this.#beans.has(plan)) this.#beans.set(plan, `bean${this.#beans.size}`);
    return this.#beans.get(plan)!;
  }

  #write(plan: BeanPlan, name: string): void {
    const { creation, wiring, definition } = plan;
    const maker = this.#makerOf(plan);
    const isConstructed = creation.kind === 'construct' && !this.#linker.reflector.signaturesAsFactory(creation.class);
    const type = isConstructed ? `(typeof ${maker})['prototype']` : `Made<typeof ${maker}>`;
    const isKnown = maker !== undefined && (isConstructed || isSettled(wiring.calls[0]?.receiver ?? plan.type));
    const made = creation.kind === 'given' ? `Known<${this.#typeOfGiven(creation.args[0]!)}>` : isKnown ? type : 'any';
    const receivers = this.#declareStages(name, made, wiring.calls);
    if (plan.diagnostics.some(isError)) return;

    this.#bean = plan.owner ?? plan.name;
    if (creation.kind !== 'given')
      this.#call(`${isConstructed ? 'new ' : ''}${maker ?? ANYTHING}`, creation.args, definition.at);
    for (const property of [...wiring.autowired, ...wiring.properties]) {
      // What a factory makes may be a subclass, with properties of its own.
      const isDeclared = property.by !== 'look-up' || (isConstructed && !/[.[]/.test(property.name));
      this.#assign(isDeclared ? receivers[0]! : ANYTHING, property, plan);
    }
    for (const [index, { method, args, at }] of wiring.calls.entries()) {
      this.#call(wiring.isOpen ? ANYTHING : `${receivers[index]}[${JSON.stringify(method)}]`, args, at);
    }
  }

  /** Gives the constant that each call is made on, and last the bean's. A chained call leads to the next one. */
  #declareStages(name: string, made: string, calls: readonly CallPlan[]): string[] {
    let left = calls.filter(({ chain }) => chain).length;
    const declare = (type: string): string => {
      const stage = left > 0 ? `${name}_${left--}` : name;
      this.#declarations.push({ code: `declare const ${stage}: ${type};` });
      return stage;
    };
    const stages = [declare(made)];
    for (const { chain, method } of calls) {
      const last = stages.at(-1)!;
      stages.push(chain ? declare(`Returned<typeof ${last}, ${JSON.stringify(method)}>`) : last);
    }
    return stages;
  }

  /** The class or function that makes the bean. */
  #makerOf({ creation }: BeanPlan): string | undefined {
    const { origins } = this.#linker.classes;
    if (creation.kind === 'construct') return this.#imported(origins.of(creation.class));
    if (creation.kind === 'static') {
      const { target, method } = creation;
      return this.#imported(origins.ofMember(target, method, target));
    }
    if (creation.kind !== 'instance' || creation.isOpen) return undefined;
    const name = `method${this.#declarations.length}`;
    const type = `(${this.#typeOf(creation.factory)})[${JSON.stringify(creation.method)}]`;
    this.#declarations.push({ code: `declare const ${name}: OmitThisParameter<${type}>;` });
    return name;
  }

  #imported(origin: Origin | undefined): string | undefined {
    if (!origin) return undefined;
    const { file, specifier, path } = origin;
    const isPackage = !specifier.startsWith('.') && !isAbsolute(specifier);
    const from = isPackage ? specifier : `./${relative(this.#folder, file).replaceAll('\\', '/')}`;
    const module = JSON.stringify(isPackage ? from : from.replace(/\.([cm]?)tsx?$/, '.$1js'));
    const type = `(typeof import(${module}))${path.map((step) => `[${JSON.stringify(step)}]`).join('')}`;
    if (!this.#imports.has(type)) {
      this.#imports.set(type, `export${this.#imports.size}`);
      const code = `declare const ${this.#imports.get(type)}: ${type};`;
      this.#declarations.push({ code, imports: isPackage ? specifier : file });
    }
    return this.#imports.get(type);
  }

  #assign(bean: string, { name, at, value, setter, by }: PropertyPlan, { type }: BeanPlan): void {
    const method = setter ?? (by === 'look-up' ? this.#linker.reflector.property(type, name)?.setter : undefined);
    if (method !== undefined) return this.#call(`${bean}[${JSON.stringify(method)}]`, [value], at);
    const place = placeOfValue(value) ?? at;
    this.#add(`${bean}[${JSON.stringify(name)}] =`, place);
    this.#value(value, at, ';');
  }

  #call(callee: string, args: readonly ValuePlan[], at: Place | undefined): void {
    this.#list(`${callee}(`, args, ');', at);
  }

  #list(open: string, items: readonly ValuePlan[], close: string, at: Place | undefined): void {
    this.#add(open, at);
    for (const item of items) this.#value(item, at, ',');
    this.#add(close, at);
  }

  #value(value: ValuePlan, outer: Place | undefined, end: string): void {
    const at = placeOfValue(value) ?? outer;
    switch (value.kind) {
      case 'constant': {
        if (value.origin) return this.#add(`${ANYTHING} as ${this.#typeOfGiven(value)}${end}`, at);
        // Text that looks like a number stays text only where reflection could not read the target's type.
        const isSuspect = typeof value.value === 'string' && looksTyped(value.value);
        return this.#add((isSuspect ? JSON.stringify(value.value) : ANYTHING) + end, at);
      }
      case 'ref':
        return this.#add(`${ANYTHING} as ${this.#typeOf(value)}${end}`, at);
      case 'method':
        return this.#add(`${ANYTHING} as ${this.#typeOfGiven(value)}${end}`, at);
      case 'inner':
        return this.#add(`${ANYTHING} as ${this.#typeOfPlan(value.plan, this.#isFactory(value.plan))}${end}`, at);
      case 'array':
      case 'ordered':
        return this.#list('[', value.items, `]${end}`, at);
      case 'set':
        return this.#list('setOf(', value.items, `)${end}`, at);
      case 'map':
        this.#add('mapOf(', at);
        for (const entry of value.entries) this.#list('[', entry, '],', at);
        return this.#add(`)${end}`, at);
      case 'object':
        return this.#object(value.entries, at, end);
      case 'convert':
        return this.#isPassedAsItIs(value.value, value.target.type)
          ? this.#value(value.value, at, end)
          : this.#add(ANYTHING + end, at);
      default:
        return this.#add(ANYTHING + end, at);
    }
  }

  #object(entries: readonly (readonly [ValuePlan, ValuePlan])[], at: Place | undefined, end: string): void {
    const keys = entries.map(([key]) => (key.kind === 'constant' ? JSON.stringify(String(key.value)) : undefined));
    if (keys.includes(undefined)) return this.#add(ANYTHING + end, at);
    this.#add('{', at);
    entries.forEach(([, item], index) => {
      this.#add(`[${keys[index]}]:`, placeOfValue(item) ?? at);
      this.#value(item, at, ',');
    });
    this.#add(`}${end}`, at);
  }

  /** The step that converts also checks an object whose fit is in doubt, which is just the compiler's case. */
  #isPassedAsItIs(value: ValuePlan, target: Type): boolean {
    if (value.kind !== 'ref' && value.kind !== 'inner') return false;
    const type = value.kind === 'ref' ? this.#linker.catalog.typeOf(value.name) : value.plan.type;
    const isObject = ({ kind }: Type): boolean => kind === 'class' || kind === 'declared';
    const targets = target.kind === 'union' ? target.members : [target];
    if (type.kind === 'function') return targets.every(({ kind }) => kind === 'function' || kind === 'declared');
    return isObject(type) && targets.some(isObject) && !targets.some(isScalarType);
  }

  #typeOf({ name, toParent }: Reference): string {
    const { catalog } = this.#linker;
    const beanName = catalog.beanName(name);
    if (toParent || !catalog.registry.containsBeanDefinition(beanName)) return 'any';
    const plan = this.#linker.plan(beanName);
    return this.#typeOfPlan(plan, !isFactoryReference(name) && this.#isFactory(plan));
  }

  #typeOfGiven(value: ValuePlan): string {
    if (value.kind === 'method') return `Member<${this.#typeOf(value.bean)}, ${JSON.stringify(value.method)}>`;
    const exported = value.kind === 'constant' ? this.#imported(value.origin) : undefined;
    return exported === undefined ? 'any' : `typeof ${exported}`;
  }

  #typeOfPlan(plan: BeanPlan, isProduct: boolean): string {
    return isProduct ? `Product<typeof ${this.#nameOf(plan)}>` : `typeof ${this.#nameOf(plan)}`;
  }

  #isFactory({ definition }: BeanPlan): boolean {
    return this.#linker.catalog.typesOfDefinition(definition).product !== undefined;
  }

  #add(code: string, at: Place | undefined): void {
    this.#statements.push({ code, at, bean: this.#bean });
  }
}

function placeOfValue(value: ValuePlan): Place | undefined {
  if (value.kind === 'ref' || value.kind === 'method') return value.at;
  if (value.kind === 'convert') return value.target.at;
  return value.kind === 'inner' ? value.plan.definition.at : undefined;
}

/** For a type argument that a factory leaves open the compiler would take the constraint, which a user may not accept. */
function isSettled(type: Type): boolean {
  return !isOpen(type) && (type.kind !== 'declared' || type.typeArguments.every(({ kind }) => kind !== 'unknown'));
}

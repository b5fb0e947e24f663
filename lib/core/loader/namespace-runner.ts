import type { Definition, ElementValue, Value } from '../definitions/definition.js';
import { toSpec, toValueSpec } from '../definitions/denormalize.js';
import type { BeanSpec, Defaults, ForeignAttribute, ForeignElement, ValueSpec } from '../definitions/document.js';
import { toDefinition, toValue } from '../definitions/normalize.js';
import { copyPlaces, placeOf } from '../definitions/places.js';
import { mapChildren, mapValues, someValueOf } from '../definitions/walk.js';
import { BeansError, failure, messageOf, throwIfErrors } from '../diagnostics/beans-error.js';
import { error, isError } from '../diagnostics/diagnostic.js';
import { limitExceeded } from '../diagnostics/limits.js';
import type { Place } from '../diagnostics/source.js';
import { namespaceAmong, valueOfElement } from '../formats/foreign.js';
import { generateName } from './bean-names.js';
import type { NamespaceContext, NamespaceHandler } from './namespace-handler.js';
import type { Namespaces } from './namespace.js';
import type { Problems } from './problems.js';

type ForeignNode = ForeignElement | ForeignAttribute;
type Services = Pick<NamespaceContext, 'registry' | 'environment' | 'resources'>;

/** Where a handler is called from. `depth` counts the handlers that led here, since one may give its own input. */
interface HandlerCall {
  readonly defaults: Defaults;
  readonly depth: number;
}

const SPRING = 'http://www.springframework.org/';
/** Stands for an element whose handler failed, which is reported. */
const FAILED = Symbol('failed');

export function hasForeignParts(definition: Definition): boolean {
  return definition.extensions.length > 0 || someValueOf(definition, isForeign);
}

function isForeign(value: Value): boolean {
  return value.kind === 'element' || (value.kind === 'bean' && value.definition.extensions.length > 0);
}

/** Calls namespace handlers, and checks and registers what they give. */
export class NamespaceRunner {
  readonly #handlers: Map<string, Namespaces[string]>;
  readonly #services: Services;
  readonly #problems: Problems;
  /** Beans that a handler registered, whose own foreign parts are still to be handled. */
  readonly #unfinished: string[] = [];

  constructor(handlers: Namespaces, services: Services, problems: Problems) {
    this.#handlers = new Map(Object.entries(handlers));
    this.#services = services;
    this.#problems = problems;
  }

  /** Handles an element that stands among the beans. */
  async topLevel(element: ForeignElement, defaults: Defaults): Promise<void> {
    const id = element.attributes?.id ?? undefined;
    const outcome = await this.#call(element, { defaults, depth: 0 }, false, async (handler, context) => {
      const bean = handler.parse ? await handler.parse(element, context) : false;
      if (!bean) return bean;
      const takesElementId = bean.id === undefined && id !== undefined;
      context.register(takesElementId ? copyPlaces(bean, { ...bean, id: String(id) }) : bean);
      return bean;
    });
    if (outcome === false) this.#services.registry.unhandledElements.push(element);
    if (outcome === FAILED && id !== undefined) this.#services.registry.incompleteNames.add(String(id));
  }

  /** The definition once handlers have taken the foreign parts in it. */
  async expand(definition: Definition, name: string, defaults: Defaults): Promise<Definition> {
    const { diagnostics } = this.#problems;
    const before = diagnostics.length;
    const expanded = await this.#definition(definition, name, { defaults, depth: 0 }, false);
    if (diagnostics.slice(before).some(isError)) this.#services.registry.incompleteNames.add(name);
    return expanded;
  }

  async #definition(
    original: Definition,
    name: string | undefined,
    site: HandlerCall,
    isNested: boolean,
  ): Promise<Definition> {
    const replacements = new Map<Value, Value>();
    const found: Value[] = [];
    const replace = (value: Value): Value => {
      if (value.kind !== 'element' && value.kind !== 'bean') return mapChildren(value, replace);
      if (!replacements.has(value)) found.push(value);
      return replacements.get(value) ?? value;
    };
    // Handlers may wait, so one pass finds the values and a second puts in what came of them.
    mapValues(original, replace);
    for (const value of found) replacements.set(value, await this.#value(value, site));
    const definition = mapValues(original, replace);
    return definition.extensions.length > 0 ? this.#decorated(definition, name, site, isNested) : definition;
  }

  async #value(value: Value, site: HandlerCall): Promise<Value> {
    if (value.kind === 'element') return this.#element(value, site);
    if (value.kind !== 'bean') return value;
    return { ...value, definition: await this.#definition(value.definition, value.id, site, true) };
  }

  async #element(value: ElementValue, site: HandlerCall): Promise<Value> {
    const { element, at } = value;
    const made = await this.#call(element, site, true, async (handler, context) => {
      let spec = handler.parseValue ? await handler.parseValue(element, context) : false;
      if (spec === false) {
        const bean = handler.parse ? await handler.parse(element, context) : false;
        if (bean === false) return false;
        if (!bean)
          throw failure('invalid-definition', at, { message: `<${element.$element}> cannot stand for a value` });
        spec = { $bean: bean };
      }
      return this.#checked({ properties: { value: spec } }, at);
    });
    if (made === false) return value;
    if (made === FAILED) return { kind: 'constant', value: null, at };
    return (await this.#definition(made, undefined, deeper(site), true)).properties[0]?.value ?? value;
  }

  async #decorated(
    original: Definition,
    name: string | undefined,
    site: HandlerCall,
    isNested: boolean,
  ): Promise<Definition> {
    let definition: Definition = { ...original, extensions: [] };
    const unhandled: ForeignNode[] = [];
    for (const node of original.extensions) {
      const made = await this.#call(node, site, isNested, async (handler, context) => {
        const bean = handler.decorate ? await handler.decorate(node, toSpec(definition, name), context) : false;
        return bean !== false && this.#checked(bean, placeOf(node) ?? original.at);
      });
      if (made === false && this.#matters(node)) unhandled.push(node);
      if (made && made !== FAILED) definition = await this.#definition(made, name, deeper(site), isNested);
    }
    return { ...definition, extensions: [...definition.extensions, ...unhandled] };
  }

  /** As in Spring, an attribute of a namespace that is neither handled nor Spring's is somebody else's business. */
  #matters(node: ForeignNode): boolean {
    return '$element' in node || node.namespace.startsWith(SPRING) || this.#handlers.has(node.namespace);
  }

  /** Gives `false` where there is no handler. */
  async #call<T>(
    node: ForeignNode,
    site: HandlerCall,
    isNested: boolean,
    action: (handler: NamespaceHandler, context: NamespaceContext) => Promise<T>,
  ): Promise<T | false | typeof FAILED> {
    const uri = '$element' in node ? namespaceAmong(this.#handlers.keys(), node) : node.namespace;
    let handler = uri === undefined ? undefined : this.#handlers.get(uri);
    if (uri === undefined || !handler) return false;
    const { limits } = this.#services.resources;
    try {
      if (site.depth > limits.nesting) throw limitExceeded('nesting', limits, undefined, 'handlers nest too deeply');
      if (typeof handler === 'function') handler = await handler();
      if (typeof handler !== 'object' || handler === null) throw new Error('it is no object');
      if ('elements' in handler) handler = (await import('./described-handler.js')).handlerOf(handler);
      this.#handlers.set(uri, handler);
      const result = await action(handler, this.#contextFor(node, site, isNested));
      await this.#finishRegistered(deeper(site));
      return result;
    } catch (thrown) {
      const message = `the handler of ${uri} failed: ${messageOf(thrown)}`;
      const fault =
        thrown instanceof BeansError ? thrown : failure('handler-failed', undefined, { message }, { cause: thrown });
      this.#problems.addThrown(fault, placeOf(node));
      return FAILED;
    }
  }

  async #finishRegistered(site: HandlerCall): Promise<void> {
    const { registry } = this.#services;
    for (const name of this.#unfinished.splice(0)) {
      const definition = registry.definition(name);
      if (definition) registry.replace(name, await this.#definition(definition, name, site, false));
    }
  }

  #checked(bean: BeanSpec, at: Place | undefined): Definition {
    throwIfErrors(this.#services.registry.check(bean, at));
    return toDefinition(bean, at);
  }

  #contextFor(node: ForeignNode, { defaults }: HandlerCall, isNested: boolean): NamespaceContext {
    const { registry } = this.#services;
    const at = placeOf(node);
    return {
      ...this.#services,
      file: at?.source.file,
      defaults,
      isNested,
      leaveUnhandled: (child, hint) => {
        registry.unhandledElements.push(child);
        registry.unhandledHints.set(child, hint);
      },
      register: (bean) => {
        const definition = this.#checked(bean, at);
        const name = bean.id || generateName(definition, registry);
        registry.add(name, definition);
        for (const alias of bean.aliases ?? []) registry.registerAlias(name, alias, at);
        if (hasForeignParts(definition)) this.#unfinished.push(name);
        return name;
      },
      valueOf: (child): ValueSpec => toValueSpec(toValue(valueOfElement(child), placeOf(child) ?? at, defaults)),
      report: (code, { severity = 'error', attribute, ...details }) => {
        const attributes = attribute !== undefined && 'attributes' in node ? node.attributes : undefined;
        const place = (attributes && placeOf(attributes, attribute)) ?? at;
        this.#problems.add([{ ...error(code, place, details), severity }]);
      },
    };
  }
}

function deeper({ defaults, depth }: HandlerCall): HandlerCall {
  return { defaults, depth: depth + 1 };
}

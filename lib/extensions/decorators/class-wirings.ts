// Tells the linker what the decorators of a class ask for, for any bean of that class.
import { annotationsOn, oneOf, ownAnnotations, ownMarks, type AnnotationType } from '../../core/classes/annotations.js';
import { propertyOfSetter } from '../../core/classes/property-path.js';
import { UNKNOWN, type ParameterInfo } from '../../core/classes/type.js';
import { ancestry } from '../../core/classes/values.js';
import type { Argument, Definition, Value } from '../../core/definitions/definition.js';
import type { Class, ValueSpec } from '../../core/definitions/document.js';
import { toDefinition, toValue } from '../../core/definitions/normalize.js';
import { TextRewriter, type Rewrite } from '../../core/definitions/text-rewriter.js';
import { diagnosticsAt, failure, throwIfErrors } from '../../core/diagnostics/beans-error.js';
import type { Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { Place } from '../../core/diagnostics/source.js';
import type { ClassWiring, Injection, InjectionTarget } from '../../core/linker/beans/class-wiring.js';
import type { CallbackPlan } from '../../core/linker/plan.js';
import * as D from './decorators.js';
import { argumentsOf, autowiredOptions, isLazy, parameterAnnotations, wantedValue } from './dependencies.js';
import { eventTypeOf } from './listeners.js';
import { callMember, isDecorated, membersOf, setMember, signatureOf, type Member } from './members.js';
import { isInjected, misuseIn } from './misuse.js';
import type { Session } from './session.js';

const ABOUT_THE_CONSTRUCTOR: readonly AnnotationType[] = [D.Component, D.Autowired, D.Args];

export function classWiringOf(type: Class, session: Session): ClassWiring | undefined {
  return isDecorated(type) ? new WiringReader(type, session).read() : undefined;
}

class WiringReader {
  readonly #type: Class;
  readonly #session: Session;
  readonly #diagnostics: Diagnostic[];

  constructor(type: Class, session: Session) {
    session.reflector.discover(type);
    this.#type = type;
    this.#session = session;
    this.#diagnostics = misuseIn(type, session);
  }

  read(): ClassWiring {
    const type = this.#type;
    const members = membersOf(type).filter(({ isStatic }) => !isStatic);
    const having = (decorator: AnnotationType): Member[] =>
      members.filter((each) => oneOf(each.annotations, decorator));
    const injected = members.filter(({ annotations }) => isInjected(annotations));
    const depthOf = ({ owner }: Member): number => ancestry(owner).length;
    const args = this.#guarded(this.#session.placeOf(type), (at) => this.#constructorArguments(at)).flat();
    for (const each of having(D.EventListener)) {
      this.#guarded(this.#placeOf(each), () => eventTypeOf(each, type, this.#session.reflector));
    }
    return {
      autowiresConstructor: args.length > 0 || ABOUT_THE_CONSTRUCTOR.some((each) => oneOf(annotationsOn(type), each)),
      args,
      // As in Spring: an ancestor's members first, and in each class the fields before the methods.
      injections: injected
        .sort((a, b) => depthOf(a) - depthOf(b) || Number(a.kind === 'method') - Number(b.kind === 'method'))
        .flatMap((each) => this.#guarded(this.#placeOf(each), (at) => this.#injection(each, at))),
      required: having(D.Required).map((each) => ({ name: propertyOf(each) ?? each.name, at: this.#placeOf(each) })),
      initializers: having(D.PostConstruct).map((each) => this.#callback(each)),
      destroyers: having(D.PreDestroy)
        .sort((a, b) => depthOf(b) - depthOf(a))
        .map((each) => this.#callback(each)),
      diagnostics: this.#diagnostics,
      resolve: (value, diagnostics) => resolved(value, diagnostics, this.#session),
    };
  }

  /** An ancestor's decorators count where its constructor is inherited, which shows in the same parameters. */
  #constructorArguments(at: Place | undefined): Argument[] {
    const owner = ancestry(this.#type).find(
      (each) =>
        oneOf(ownAnnotations(each), D.Args) ??
        ownMarks(each).some(({ kind, member }) => kind === 'parameter' && member === undefined),
    );
    if (!owner) return [];
    const [parameters = [], owners = []] = [this.#type, owner].map(
      (each) => this.#session.reflector.constructors(each)?.[0]?.parameters,
    );
    const names = (list: readonly ParameterInfo[]): string => list.map(({ name }) => name).join();
    if (names(parameters) !== names(owners)) return [];
    return argumentsOf({ owner, annotations: ownAnnotations(owner) }, { parameters }).map(({ $index, $value }) => ({
      index: $index,
      name: undefined,
      type: undefined,
      value: checkedValue($value, at, this.#session),
      at,
    }));
  }

  #injection(member: Member, at: Place | undefined): Injection {
    const isMethod = member.kind === 'method';
    const { name, annotations } = member;
    return {
      member: name,
      label: isMethod ? `method ${name}()` : `field "${name}"`,
      property: propertyOf(member) ?? name,
      at,
      isOptional: !isMethod || autowiredOptions(annotations).required === false,
      targets: isMethod ? this.#parameterTargets(member, at) : [this.#fieldTarget(member, at)],
      inject: isMethod
        ? (bean, values) => callMember(member, bean, values)
        : (bean, [value]) => setMember(member, bean, value),
    };
  }

  #fieldTarget(member: Member, at: Place | undefined): InjectionTarget {
    const { reflector } = this.#session;
    const field = member.access
      ? reflector.privateShape(member.owner)?.fields.get(member.name)
      : reflector.property(reflector.typeOfClass(this.#type), member.name);
    const name = member.name.replace(/^#/, '');
    const spec = this.#byName(member, name) ?? wantedValue(member.annotations, field?.isOptional ?? false);
    return {
      name,
      label: `field "${member.name}"`,
      type: field?.type ?? UNKNOWN,
      value: checkedValue(spec, at, this.#session),
    };
  }

  #parameterTargets(member: Member, at: Place | undefined): InjectionTarget[] {
    const signature = signatureOf(member, this.#type, this.#session.reflector);
    if (!signature) {
      const message = `the parameters of ${member.name}() cannot be read from the source`;
      throw failure('unsatisfied-dependency', at, { message, hint: 'use a method that is not #private, or a field' });
    }
    const parameters = signature.parameters.filter(({ isRest }) => !isRest);
    const own = parameterAnnotations(member, parameters);
    return parameters.map(({ name, type, isOptional }, index) => {
      const spec =
        this.#byName(member, propertyOf(member) ?? name ?? member.name) ??
        wantedValue([...(own.get(index) ?? []), ...member.annotations], isOptional);
      const label = `argument ${name === undefined ? index : `"${name}"`} of ${member.name}()`;
      return { name, label, type, value: checkedValue(spec, at, this.#session) };
    });
  }

  /** As in Spring, `@Resource()` goes by type where no bean has the member's own name. */
  #byName({ annotations }: Member, ownName: string): ValueSpec | undefined {
    const resource = oneOf(annotations, D.Resource);
    const { catalog } = this.#session.container.factory.state.linker;
    const name = resource && (resource.args[0] ?? (catalog.holderOf(ownName) && ownName));
    if (name === undefined) return undefined;
    return isLazy(annotations) ? { $autowired: { qualifier: name, lazy: true } } : { $ref: name };
  }

  #callback(member: Member): CallbackPlan {
    return { member: member.name, at: this.#placeOf(member), call: (bean) => callMember(member, bean) };
  }

  #placeOf({ owner, name }: Member): Place | undefined {
    return this.#session.placeOf(owner, name);
  }

  #guarded<T>(at: Place | undefined, read: (at: Place | undefined) => T): T[] {
    try {
      return [read(at)];
    } catch (thrown) {
      this.#diagnostics.push(...diagnosticsAt(thrown, at));
      return [];
    }
  }
}

function propertyOf({ kind, name }: Member): string | undefined {
  return kind === 'method' ? propertyOfSetter(name) : name;
}

function checkedValue(value: ValueSpec, at: Place | undefined, { context }: Session): Value {
  throwIfErrors(context.registry.check({ properties: { value } }, at));
  return toValue(value, at);
}

/** By whatever has resolved the placeholders of the definitions. Until then, by the environment. */
function resolved(value: Value, diagnostics: Diagnostic[], { context }: Session): Value {
  const { registry, environment, resourceLoader } = context;
  const fromEnvironment: Rewrite = (text) => environment.resolveText(text);
  let holder: Definition = { ...toDefinition({}), properties: [{ name: 'value', value, at: value.at }] };
  for (const rewrite of registry.rewrites.length > 0 ? registry.rewrites : [fromEnvironment]) {
    const rewriter = new TextRewriter(rewrite, resourceLoader.limits);
    holder = rewriter.definition(holder);
    diagnostics.push(...rewriter.diagnostics);
    for (const text of rewriter.failedTexts.keys()) registry.markUnresolved(text);
  }
  return holder.properties[0]!.value;
}

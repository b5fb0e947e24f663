// Tells the linker what the decorators of a class ask for, for any bean of that class.
import {
  ancestry,
  annotationsOn,
  diagnosticsAt,
  failure,
  isDecorated,
  isOpen,
  membersOf,
  oneOf,
  ownAnnotations,
  ownMarks,
  type AnnotationType,
  type ArgumentSpec,
  type Class,
  type ClassInspector,
  type ClassWants,
  type DecoratedMember,
  type Diagnostic,
  type ParameterInfo,
  type Place,
  type PlacedMember,
  type ValueSpec,
  type WantedInjection,
  type WantedValue,
} from '../../extension.js';
import * as D from './decorators.js';
import { argumentsOf, autowiredOptions, isLazy, parameterAnnotations, wantedValue } from './dependencies.js';
import { eventTypeOf } from './listeners.js';
import { isInjected, misuseIn } from './misuse.js';
import type { Reading } from './reading.js';

const ABOUT_THE_CONSTRUCTOR: readonly AnnotationType[] = [D.Component, D.Autowired, D.Args];

export function wantsOf(type: Class, reading: Reading): ClassWants | undefined {
  return isDecorated(type) ? new WantsReader(type, reading).read() : undefined;
}

class WantsReader {
  readonly #type: Class;
  readonly #reading: Reading;
  readonly #classes: ClassInspector;
  readonly #diagnostics: Diagnostic[];

  constructor(type: Class, reading: Reading) {
    reading.classes.types.discover(type);
    this.#type = type;
    this.#reading = reading;
    this.#classes = reading.classes;
    this.#diagnostics = misuseIn(type, reading);
  }

  read(): ClassWants {
    const type = this.#type;
    const at = this.#classes.placeOf(type);
    const members = membersOf(type)
      .filter(({ isStatic }) => !isStatic)
      .map((member) => ({ member, at: this.#classes.placeOf(member.owner, member.name) }));
    const having = (decorator: AnnotationType): PlacedMember[] =>
      members.filter(({ member }) => oneOf(member.annotations, decorator));
    const depthOf = ({ member }: PlacedMember): number => ancestry(member.owner).length;
    const isMethod = ({ member }: PlacedMember): number => Number(member.kind === 'method');
    const args = this.#guarded(at, () => this.#constructorArguments()).flat();
    for (const each of having(D.EventListener)) {
      this.#guarded(each.at, () => eventTypeOf(each.member, type, this.#classes));
    }
    return {
      at,
      autowiresConstructor: args.length > 0 || ABOUT_THE_CONSTRUCTOR.some((each) => oneOf(annotationsOn(type), each)),
      args,
      // As in Spring: an ancestor's members first, and in each class the fields before the methods.
      injections: members
        .filter(({ member }) => isInjected(member.annotations))
        .sort((a, b) => depthOf(a) - depthOf(b) || isMethod(a) - isMethod(b))
        .flatMap((each) => this.#guarded(each.at, () => this.#injection(each))),
      lookups: having(D.Lookup)
        .flatMap((each) => this.#guarded(each.at, () => this.#lookup(each)))
        .flat(),
      required: having(D.Required).map((each) => ({ name: each.member.property ?? each.member.name, at: each.at })),
      initializers: having(D.PostConstruct),
      destroyers: having(D.PreDestroy).sort((a, b) => depthOf(b) - depthOf(a)),
      diagnostics: this.#diagnostics,
    };
  }

  /** An ancestor's decorators count where its constructor is inherited, which shows in the same parameters. */
  #constructorArguments(): ArgumentSpec[] {
    const owner = ancestry(this.#type).find(
      (each) =>
        oneOf(ownAnnotations(each), D.Args) ??
        ownMarks(each).some(({ kind, member }) => kind === 'parameter' && member === undefined),
    );
    if (!owner) return [];
    const [parameters = [], owners = []] = [this.#type, owner].map(
      (each) => this.#classes.types.constructors(each)?.[0]?.parameters,
    );
    const names = (list: readonly ParameterInfo[]): string => list.map(({ name }) => name).join();
    if (names(parameters) !== names(owners)) return [];
    return argumentsOf({ owner, annotations: ownAnnotations(owner) }, { parameters });
  }

  #injection({ member, at }: PlacedMember): WantedInjection {
    const isMethod = member.kind === 'method';
    return {
      member,
      at,
      isOptional: !isMethod || autowiredOptions(member.annotations).required === false,
      targets: isMethod ? this.#parameterTargets(member) : [this.#fieldTarget(member)],
    };
  }

  #lookup({ member, at }: PlacedMember): ClassWants['lookups'] {
    const bean = oneOf(member.annotations, D.Lookup)!.args[0] || undefined;
    // Where it cannot be used, that is reported as misuse.
    if (member.kind !== 'method' || member.access || typeof (bean ?? '') !== 'string') return [];
    const returns = this.#classes.signatureOf(member, this.#type)?.returns;
    if (bean !== undefined || (returns && !isOpen(returns))) return [{ member, at, bean }];
    throw failure('invalid-decorator', undefined, {
      message: `it is not known which bean ${member.owner.name}.${member.name}() is to give`,
      hint: "give it a return type, or name the bean, as in @Lookup('receipt')",
    });
  }

  #fieldTarget(member: DecoratedMember): WantedValue {
    const { type = { kind: 'unknown' }, isOptional = false } = this.#classes.fieldOf(member, this.#type) ?? {};
    const name = member.name.replace(/^#/, '');
    const value = this.#byName(member, name) ?? wantedValue(member.annotations, isOptional);
    return { name, label: `field "${member.name}"`, type, value };
  }

  #parameterTargets(member: DecoratedMember): WantedValue[] {
    const signature = this.#classes.signatureOf(member, this.#type);
    if (!signature) {
      throw failure('unsatisfied-dependency', undefined, {
        message: `the parameters of ${member.name}() cannot be read from the source`,
        hint: 'use a method that is not #private, or a field',
      });
    }
    const parameters = signature.parameters.filter(({ isRest }) => !isRest);
    const own = parameterAnnotations(member, parameters);
    return parameters.map(({ name, type, isOptional }, index) => {
      const value =
        this.#byName(member, member.property ?? name ?? member.name) ??
        wantedValue([...(own.get(index) ?? []), ...member.annotations], isOptional);
      const label = `argument ${name === undefined ? index : `"${name}"`} of ${member.name}()`;
      return { name, label, type, value };
    });
  }

  /** As in Spring, `@Resource()` goes by type where no bean has the member's own name. */
  #byName({ annotations }: DecoratedMember, ownName: string): ValueSpec | undefined {
    const resource = oneOf(annotations, D.Resource);
    const { beanFactory } = this.#reading.context;
    const name = resource && (resource.args[0] ?? (beanFactory.containsBean(ownName) ? ownName : undefined));
    if (name === undefined) return undefined;
    return isLazy(annotations) ? { $autowired: { qualifier: name, lazy: true } } : { $ref: name };
  }

  #guarded<T>(at: Place | undefined, read: () => T): T[] {
    try {
      return [read()];
    } catch (thrown) {
      this.#diagnostics.push(...diagnosticsAt(thrown, at));
      return [];
    }
  }
}

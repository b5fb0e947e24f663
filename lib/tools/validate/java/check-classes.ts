// Holds each definition against its Java class: the class itself, its constructors, setters and methods.
import { findJdkType } from '../../../core/classes/types/jdk-types.js';
import type { Definition, Property } from '../../../core/definitions/definition.js';
import { error, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { didYouMean, nearestName } from '../../../core/diagnostics/near-names.js';
import type { Place } from '../../../core/diagnostics/source.js';
import type { Mention } from '../../analysis/described-elements.js';
import { capitalized, decapitalized, type JavaClass, type JavaMethodDeclaration } from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import { injectedConstructorOf } from '../../project/java/beans/injection-points.js';
import { domainOf, type JavaBeanType, type JavaBeanTypes, type OwnedMethod } from './bean-types.js';
import { targetOf, ValueCheck } from './check-values.js';
import { hasTwinClass, hasUnseenSupertype, missingFromLibrary } from './library-classes.js';
import { oneLetterFrom } from './slips.js';

export interface ClassCheckOptions {
  /** Whether Spring fills the parameters of a class's only constructor, as it does where annotations count. */
  readonly autowiresConstructors: boolean;
  /** The classes that elements of other namespaces name. */
  readonly classesOfElements: readonly Mention[];
  /** Is told of each class whose declaration is not at hand. It may know that the class cannot be there. */
  readonly onUnknownClass?: (name: string, at: Place | undefined) => Diagnostic | undefined;
}

/** Those of `Object` and `Enum`. */
const IMPLIED_METHODS = ['toString', 'hashCode', 'getClass', 'notify', 'notifyAll', 'clone', 'finalize'];
const ENUM_METHODS = ['valueOf', 'values', 'name', 'ordinal'];

export function* checkClasses(types: JavaBeanTypes, options: ClassCheckOptions): Iterable<Diagnostic> {
  const check = new ClassCheck(types, options);
  for (const definition of types.definitions()) {
    if (!definition.at?.source.file.endsWith('.java') && !hasTwinClass(definition)) yield* check.definition(definition);
  }
  for (const mention of options.classesOfElements) yield* check.className(mention);
}

class ClassCheck {
  readonly #types: JavaBeanTypes;
  readonly #java: JavaSources;
  readonly #values: ValueCheck;
  readonly #options: ClassCheckOptions;

  constructor(types: JavaBeanTypes, options: ClassCheckOptions) {
    this.#types = types;
    this.#java = types.java;
    this.#values = new ValueCheck(types);
    this.#options = options;
  }

  *definition(definition: Definition): Iterable<Diagnostic> {
    const { factoryBean, factoryMethod, places, at } = definition;
    const maker = this.#types.factoryOf(definition);
    if (maker && !maker.class && factoryBean === undefined) yield* this.#missingClass(maker.name, places.class ?? at);
    if (!maker?.class) return;
    if (factoryMethod === undefined) yield* this.#construction(definition, maker.class);
    else yield* this.#factoryMethod(definition, factoryMethod, maker);

    const instance = this.#types.instanceOf(definition);
    if (!instance?.class) return;
    for (const property of definition.properties) yield* this.#property(property, instance);
    const methods = this.#types.methodsOf(instance.class).map(({ method }) => method.name);
    for (const key of ['initMethod', 'destroyMethod'] as const) {
      const name = definition[key];
      if (!name || name === '(inferred)' || methods.includes(name) || IMPLIED_METHODS.includes(name)) continue;
      yield* this.#lack('unknown-method', instance, `method ${name}()`, name, methods, places[key] ?? at);
    }
  }

  *className({ text, at }: Mention): Iterable<Diagnostic> {
    if (!this.#java.find(text)) yield* this.#missingClass(text, at);
  }

  /** A class counts as missing if its package is among the sources, or its name is a slip away from one that is. */
  *#missingClass(name: string, at: Place | undefined): Iterable<Diagnostic> {
    const java = this.#java;
    if (java.isUnreadable(name) || !/^[\w.$]+$/.test(name)) return;
    const known = missingFromLibrary(name, at, java) ?? this.#options.onUnknownClass?.(name, at);
    if (known) {
      yield known;
      return;
    }
    const [, packageName = '', simpleName = ''] = /^(.*?)\.([A-Z].*|[^.]*)$/.exec(name) ?? [];

    const ours = java.filesBelow(domainOf(name)).map(({ className }) => className);
    const namesakes = ours.filter((each) => each.endsWith(`.${simpleName}`));
    const slip = oneLetterFrom(name, [...ours, ...java.namesLike(simpleName)]) ?? nearestName(name, namesakes);
    if (slip === undefined && !java.hasPackage(packageName)) return;
    // Code that uses it compiles, so the build generates it or a jar shares the package.
    const files = java.filesBelow(domainOf(name));
    if (files.some(({ source }) => source.text.includes(`import ${name};`))) return;
    const near = slip ?? namesakes[0] ?? nearestName(name, ours);
    const hint = near && `did you mean "${near}"?`;
    yield error('unknown-class', at, { message: `the Java sources have no class ${name}`, subject: name, hint });
  }

  *#construction(definition: Definition, type: JavaClass): Iterable<Diagnostic> {
    const { name, kind, modifiers, constructors, methods } = type;
    const isFilledIn = definition.overrides.length > 0 || methods.some(({ annotations }) => annotations.has('Lookup'));
    if (kind !== 'class' || modifiers.has('abstract')) {
      const message = `${name} is ${kind === 'class' ? 'abstract' : `an ${kind}`}, so it cannot be constructed`;
      const hint = 'name a class that extends it, add a factory-method, or make the definition abstract';
      // Nothing need ever ask for a bean that is lazy or a prototype.
      const isEager = !definition.lazyInit && (definition.scope ?? 'singleton') === 'singleton';
      if (isEager && !isFilledIn)
        yield error('not-a-class', definition.places.class ?? definition.at, { message, subject: name, hint });
      return;
    }
    // An inner class takes the instance around it as well.
    if (name.includes('$') && !modifiers.has('static')) return;
    const injected = injectedConstructorOf(type);
    const isMarked = injected && ['Autowired', 'Inject'].some((mark) => injected.annotations.has(mark));
    const autowired = isMarked || this.#options.autowiresConstructors ? injected : undefined;
    const byDefault: JavaMethodDeclaration = { ...type, parameters: [], returns: undefined, body: '' };
    const candidates = (constructors.length > 0 ? constructors : [byDefault]).map((method) => ({
      method,
      owner: type,
    }));
    yield* this.#arguments(definition, candidates, `constructor of ${name}`, autowired);
  }

  *#factoryMethod(definition: Definition, name: string, maker: JavaBeanType): Iterable<Diagnostic> {
    const isStatic = definition.factoryBean === undefined;
    const methods = this.#types
      .methodsOf(maker.class!)
      .filter(({ method }) => method.modifiers.has('static') === isStatic);
    const candidates = methods.filter(({ method }) => method.name === name);
    if (IMPLIED_METHODS.includes(name) || (maker.class!.kind === 'enum' && ENUM_METHODS.includes(name))) return;
    if (candidates.length === 0) {
      const [names, at] = [methods.map(({ method }) => method.name), definition.places.factoryMethod ?? definition.at];
      yield* this.#lack('unknown-method', maker, `${isStatic ? 'static ' : ''}method ${name}()`, name, names, at);
    } else if (this.#isWhollyKnown(maker)) {
      yield* this.#arguments(definition, candidates, `method ${name}() of ${maker.name}`, undefined);
    }
  }

  /** `autowired` is the constructor whose further parameters Spring fills. */
  *#arguments(
    { args, autowire, at }: Definition,
    candidates: readonly OwnedMethod[],
    label: string,
    autowired: JavaMethodDeclaration | undefined,
  ): Iterable<Diagnostic> {
    const fillsAll = autowire === 'constructor' || autowire === 'autodetect';
    const fitting = candidates.filter(({ method }) => {
      const { parameters } = method;
      if (parameters.length <= args.length) return parameters.length === args.length;
      const plain = parameters.filter(
        ({ type, annotations }) => annotations.size === 0 && findJdkType(type.name)?.isPrimitive,
      );
      return (fillsAll || method === autowired) && plain.length <= args.length;
    });
    if (fitting.length === 0) {
      const counts = [...new Set(candidates.map(({ method }) => method.parameters.length))];
      const message = `no ${label} takes ${args.length} argument${args.length === 1 ? '' : 's'}`;
      const subject = candidates[0]!.owner.name;
      yield error('argument-count', args[0]?.at ?? at, {
        message,
        subject,
        hint: `they take ${counts.join(' or ')}`,
      });
      return;
    }
    const all = fitting.flatMap((owned) =>
      owned.method.parameters.map((parameter, index) => ({ owned, parameter, index })),
    );
    // A class file need not have the names, and an annotation may give others.
    const hasNames = fitting.every(
      ({ method, owner }) => !owner.isLibrary && !method.annotations.has('ConstructorProperties'),
    );
    for (const { index, name, value, at: place } of args) {
      const isNamed = name !== undefined && hasNames;
      const slots = all.filter(
        (each) => (index ?? each.index) === each.index && (!isNamed || each.parameter.name === name),
      );
      if (isNamed && !all.some(({ parameter }) => parameter.name === name)) {
        const hint = didYouMean(
          name,
          all.map(({ parameter }) => parameter.name),
        );
        yield error('unknown-argument', place, {
          message: `no ${label} has a parameter "${name}"`,
          subject: name,
          hint,
        });
      }
      yield* this.#values.against(
        value,
        slots.map(({ owned, parameter }) => targetOf(owned, parameter)),
        `the ${label}`,
      );
    }
  }

  /** Spring calls a setter that is static, or that returns something, as it does any other. */
  *#property({ name: path, value, at }: Property, instance: JavaBeanType): Iterable<Diagnostic> {
    const [, name = '', rest] = /^([^.[]*)(.*)$/s.exec(path)!;
    const accessors = this.#types
      .methodsOf(instance.class!)
      .filter(({ method: { name: own, modifiers, parameters } }) => {
        const isAccessor = rest
          ? /^(get|is)./.test(own)
          : /^set./.test(own) && parameters.length > 0 && parameters.length < 3;
        return isAccessor && modifiers.has('public');
      });
    const propertyOf = ({ method }: OwnedMethod): string => decapitalized(method.name.replace(/^(get|set|is)/, ''));
    const own = accessors.filter((each) => capitalized(propertyOf(each)) === capitalized(name));
    if (own.length === 0) {
      const lack = rest ? `public getter get${capitalized(name)}()` : `public setter set${capitalized(name)}()`;
      yield* this.#lack('unknown-property', instance, lack, name, accessors.map(propertyOf), at);
      return;
    }
    if (rest || !this.#isWhollyKnown(instance)) return;
    const targets = own.map((each) => targetOf(each, each.method.parameters.at(-1)!));
    yield* this.#values.against(value, targets, `the property "${name}"`);
  }

  /** Where the class may have more members than are known, only a slip of one letter counts. */
  *#lack(
    code: string,
    type: JavaBeanType,
    what: string,
    name: string,
    known: readonly string[],
    at: Place | undefined,
  ): Iterable<Diagnostic> {
    const { unknownSuperclass } = this.#java.lineageOf(type.class!);
    // In a library a near name is as likely to be that of an inherited member.
    if (type.class!.isLibrary && unknownSuperclass !== undefined && !unknownSuperclass.startsWith('java.')) return;
    if (/[$#]\{/.test(name) || (!this.#isWhollyKnown(type) && !oneLetterFrom(name, known))) return;
    yield error(code, at, {
      message: `${type.class!.name} has no ${what}`,
      subject: name,
      hint: didYouMean(name, known),
    });
  }

  /** An interface of a library may have default methods, but seldom one that a definition names. */
  #isWhollyKnown({ class: type, isExact }: JavaBeanType): boolean {
    const { classes, unknownSuperclass } = this.#java.lineageOf(type!);
    if (type!.isLibrary && hasUnseenSupertype(type!, this.#java)) return false;
    const delegates = classes.some(({ fields }) => fields.some(({ annotations }) => annotations.has('Delegate')));
    const isWoven = classes.some(({ annotations }) => [...annotations.keys()].some((each) => each.startsWith('Roo')));
    return (isExact || type!.modifiers.has('final')) && unknownSuperclass === undefined && !delegates && !isWoven;
  }
}

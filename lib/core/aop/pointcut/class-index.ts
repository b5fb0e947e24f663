// Pointcuts speak of packages and interfaces, which JavaScript's classes lack. Here they get them: a class's names are
// those by which the class registry knows it, and its interfaces are those that its source declares.
import { ClassRegistry } from '../../classes/registry/class-registry.js';
import { writtenClassOf } from '../../classes/reflection/generated-class.js';
import { Reflector } from '../../classes/reflection/reflector.js';
import { standalone } from '../../classes/standalone.js';
import type { Type } from '../../classes/types/type.js';
import { ancestry } from '../../classes/values.js';
import type { Class } from '../../definitions/document.js';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';

/** A class or an interface. */
export interface KnownType {
  readonly simpleName: string;
  /** With dots. For a class that has no package, its simple name is among them. */
  readonly names: readonly string[];
  /** Absent for an interface. */
  readonly class?: Class;
  /** False where the names are only inferred, so that a full name in a pointcut is held against the simple name. */
  readonly hasPackage: boolean;
  declares(method: string): boolean;
}

export class ClassIndex {
  readonly reflector: Reflector;
  /** Writes to the log of the context whose classes these are, if they are any's. */
  warn: ((diagnostic: Diagnostic, bean?: string) => void) | undefined;
  readonly #classes: ClassRegistry;
  readonly #known = new Map<Class, KnownType>();
  readonly #interfaces = new Map<Class, KnownType[]>();
  readonly #resolved = new Map<string, Class | undefined>();

  constructor(classes = new ClassRegistry({ modules: false }), reflector?: Reflector) {
    this.#classes = classes;
    this.reflector = reflector ?? new Reflector(classes, standalone.createSourceReader?.());
  }

  of(Class: Class): KnownType {
    let known = this.#known.get(Class);
    if (known) return known;
    if (writtenClassOf(Class) !== Class) return this.of(writtenClassOf(Class));
    const written = this.#writtenNames(Class);
    const hasPackage = written.some((name) => /^[\w$]+(\.[\w$]+)+$/.test(name));
    const names = [...written.map((name) => dotted(name, Class)), ...(hasPackage ? [] : [Class.name])];
    const declares = (method: string): boolean => Object.hasOwn(Class.prototype as object, method);
    this.#known.set(Class, (known = { simpleName: Class.name, names, class: Class, hasPackage, declares }));
    return known;
  }

  /** The class, its ancestors and, only if the walk gets that far, their interfaces, which takes reading source. */
  *lineageOf(Class: Class, withInterfaces = true): Iterable<KnownType> {
    for (const each of ancestry(Class)) yield this.of(each);
    if (!withInterfaces) return;
    if (!this.#interfaces.has(Class)) this.#interfaces.set(Class, this.#interfacesOf(Class));
    yield* this.#interfaces.get(Class)!;
  }

  /** The class that a name with no wildcard stands for. */
  resolve(name: string): Class | undefined {
    if (!this.#resolved.has(name)) this.#resolved.set(name, this.#find(name));
    return this.#resolved.get(name);
  }

  /** An interface is taken to be in the packages of `near`. */
  ofDeclared(type: Type & { kind: 'declared' }, near: readonly string[] = []): KnownType {
    return {
      simpleName: type.name,
      names: [type.name, ...near.map((name) => name.replace(/[^.]*$/, () => type.name))],
      hasPackage: false,
      declares: (method) => this.reflector.hasMethod(type, method) === 'yes',
    };
  }

  #interfacesOf(Class: Class): KnownType[] {
    const classNames = ancestry(Class).map(({ name }) => name);
    return this.reflector
      .declaredSupertypes(Class)
      .filter(({ name }) => !classNames.includes(name))
      .map((type) => this.ofDeclared(type, this.of(Class).names));
  }

  /** A base class or a factory's product may be named by no definition, so it is looked for in the known packages. */
  #writtenNames(Class: Class): readonly string[] {
    const names = this.#classes.namesOf(Class);
    if (names.length > 0 || Class.name === '' || Reflect.get(globalThis, Class.name) === Class) return names;
    const guesses = this.#classes.knownPackages().map((name) => `${name}.${Class.name}`);
    const found = guesses.find((name) => this.resolve(name) === Class);
    return found === undefined ? [] : [found];
  }

  /** A module that fails to load is reported where a definition names it. */
  #find(name: string): Class | undefined {
    try {
      const type = name.includes('.') || this.#classes.isRegistered(name) ? this.#classes.findType(name) : undefined;
      return type?.kind === 'class' ? type.class : undefined;
    } catch {
      return undefined;
    }
  }
}

/** A module's folders stand for packages: `./shop/orders.js#Orders` is `shop.Orders`, and `pg#Pool` is `pg.Pool`. */
function dotted(name: string, Class: Class): string {
  if (!/[/#:]/.test(name)) return name.replaceAll('$', '.');
  const [module = '', exported = Class.name] = name.split('#');
  const folders = module.replace(/^\w+:|^@/, '').replace(/[^/]*\.[cm]?[jt]sx?$/, '');
  return [...folders.split('/').filter((folder) => !/^\.*$/.test(folder)), exported].join('.');
}

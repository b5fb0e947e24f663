// What may be concluded from jars, of which some may be missing.
import type { Definition } from '../../../core/definitions/definition.js';
import { error, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { didYouMean } from '../../../core/diagnostics/near-names.js';
import type { Place } from '../../../core/diagnostics/source.js';
import type { JavaClass } from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import { oneLetterFrom } from './slips.js';

/** The JDK or a server may have classes in these packages that a jar with the same package lacks. */
const OF_THE_PLATFORM = /^(javax?|jakarta|jdk|sun|com\.sun|org\.(w3c|xml|omg|ietf))\./;

/** Jars may share a package. So unless all are at hand, only a name that is one letter from one of theirs is a fault. */
export function missingFromLibrary(name: string, at: Place | undefined, java: JavaSources): Diagnostic | undefined {
  const packageName = packageOf(name);
  const alike = OF_THE_PLATFORM.test(name) ? [] : (java.library?.namesLike(name) ?? []);
  // The class is there, but its file could not be read.
  if (alike.includes(name)) return undefined;
  const slip = oneLetterFrom(name, alike);
  const neighbours = alike.filter((each) => packageOf(each) === packageName);
  const isAbsent = neighbours.length > 0 && java.library!.isComplete() && !java.hasPackage(packageName);
  if (slip === undefined && !isAbsent) return undefined;
  const hint = slip ? `did you mean "${slip}"?` : didYouMean(name, alike);
  return error('unknown-class', at, { message: `the libraries have no class ${name}`, subject: name, hint });
}

/**
 * Whether a namespace's element gave the definition its class, and no file. Such a class is Beanwire's twin, whose
 * members need not be those of the library's class of that name.
 */
export function hasTwinClass({ class: name, places }: Definition): boolean {
  if (typeof name !== 'string' || !name.startsWith('org.springframework.')) return false;
  return !places.class?.source.text.slice(places.class.start, places.class.end).includes(name);
}

/** Whether it extends or implements a type whose jar is not at hand. */
export function hasUnseenSupertype(type: JavaClass, java: JavaSources): boolean {
  const { unknownSuperclass = [], unknownInterfaces } = java.lineageOf(type);
  return [unknownSuperclass, unknownInterfaces].flat().some((name) => !/^javax?\./.test(name));
}

function packageOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}

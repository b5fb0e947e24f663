import { java } from '../../../extension.js';
import { BigInteger, integerClass, JavaBoolean, realClass } from './boxes.js';
import { exceptionTwins } from './exceptions.js';
import { enumOf } from './java-enum.js';
import { mathClass } from './math.js';
import { Character, JavaString, StringBuilder } from './strings.js';
import { Runtime, systemClass, type SystemSettings } from './system.js';
import { inPackage, interfaceFor, type Twins } from './twins.js';

class JavaObject {
  static readonly beanTypes = { args: {} };

  static [Symbol.hasInstance](value: unknown): boolean {
    return value !== null && value !== undefined;
  }
}

/** The same for every context, so that a parent's bean is an instance of its child's class. */
const SHARED: Twins = {
  ...inPackage('java.lang', {
    Object: JavaObject,
    String: JavaString,
    StringBuilder,
    StringBuffer: class extends StringBuilder {},
    Character,
    Boolean: JavaBoolean,
    Byte: integerClass(8, 'parseByte'),
    Short: integerClass(16, 'parseShort'),
    Integer: integerClass(32, 'parseInt'),
    Long: integerClass(64, 'parseLong'),
    Float: realClass('float', 'parseFloat'),
    Double: realClass('double', 'parseDouble'),
    Math: mathClass(),
    StrictMath: mathClass(),
    Runtime,
    Thread$State: enumOf('NEW RUNNABLE BLOCKED WAITING TIMED_WAITING TERMINATED'),
    Number: interfaceFor(java.isNumeric),
    CharSequence: interfaceFor((value) => typeof value === 'string' || value instanceof StringBuilder),
    Comparable: interfaceFor((value) => java.isNumeric(value) || ['string', 'boolean'].includes(typeof value)),
    Iterable: interfaceFor(java.isCollection),
    Class: interfaceFor(java.isClass),
  }),
  ...inPackage('java.math', { BigInteger }),
  ...exceptionTwins(),
};

/** java.lang, with the exceptions of all packages. */
export function langTwins(settings: SystemSettings): Twins {
  return { ...SHARED, ...inPackage('java.lang', { System: systemClass(settings) }) };
}

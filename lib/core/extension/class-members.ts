// For beans that are configured with the names of classes and members.
import type { FoundClass } from '../classes/registry/class-registry.js';
import { ConversionService } from '../classes/conversion-service.js';
import type { Converter } from '../classes/conversion/converters.js';
import { holderOf, memberOf } from '../classes/modules/exports.js';
import { classOf, findMember, hasMembers, memberNames } from '../classes/values.js';
import type { Class } from '../definitions/document.js';
import { failure } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/near-names.js';
import type { BeanFactory } from '../factory/bean-factory.js';

const SCALAR_CLASSES: Readonly<Record<string, unknown>> = { number: Number, boolean: Boolean, bigint: BigInt };

/** A class that the bean lists in `namedClasses`. A relative name starts from the file of that bean. */
export function findClass(factory: BeanFactory, name: string, beanName: string): FoundClass {
  return factory.classes.find(name.trim(), fileOf(beanName, factory));
}

/** As `findClass`, but it imports the class first. It also knows the names of types, such as `java.util.Date`. */
export async function loadClass(factory: BeanFactory, name: string, beanName: string): Promise<unknown> {
  await factory.classes.load(name.trim(), fileOf(beanName, factory));
  const type = factory.classes.findType(name.trim(), fileOf(beanName, factory));
  return type?.kind === 'class' ? type.class : findClass(factory, name, beanName).value;
}

/** For a primitive, that of its wrapper. */
export function classOfValue(value: unknown): Class | undefined {
  if (value === null || value === undefined) return undefined;
  return classOf(hasMembers(value) ? value : (Object(value) as object));
}

/** Gives a function that reads a field of the owner's `value`, or else an export of its module. Throws if there is none. */
export function fieldReader({ name, value, exports }: FoundClass, field: string): () => unknown {
  const holder = (!findMember(value, field) && exports && holderOf(exports, field)) || value;
  if (findMember(holder, field)) return () => memberOf(holder, field);
  const hint = didYouMean(field, memberNames(holder));
  throw failure('unknown-property', undefined, { message: `${name} has no field "${field}"`, subject: field, hint });
}

/** Each method of a class, with the class that it is declared to return, if it is. */
export function returnedClasses({ conversionService }: BeanFactory, Class: Class): Map<string, Class | undefined> {
  const { reflector } = conversionService;
  const type = reflector.typeOfClass(Class);
  const returnedBy = (method: string): Class | undefined => {
    const returns = reflector.methods(type, method)?.[0]?.returns;
    return returns && (reflector.classOf(returns) ?? (SCALAR_CLASSES[returns.kind] as Class | undefined));
  };
  return new Map(Array.from(reflector.methodNames(type), (method) => [method, returnedBy(method)]));
}

/** A service of its own, which knows the classes that the factory knows. */
export function createConversionService({ conversionService, classes }: BeanFactory): ConversionService {
  return Object.assign(new ConversionService(conversionService.reflector, classes), { isFull: true });
}

/** For a post-processor: the converter also counts for the values that were checked before it ran. */
export function addConverter(factory: BeanFactory, Class: Class, converter: Converter<unknown, string>): void {
  factory.conversionService.addConverter(Class, converter);
  factory.state.linker.forgetPlans();
}

function fileOf(beanName: string, { registry }: BeanFactory): string | undefined {
  return registry.definition(beanName)?.at?.source.file;
}

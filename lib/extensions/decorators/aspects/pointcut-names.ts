import { classOfBean } from '../../../core/aop/beans/named-bean.js';
import { ClassIndex } from '../../../core/aop/pointcut/class-index.js';
import type { PointcutNames } from '../../../core/aop/pointcut/references.js';
import { oneOf } from '../../../core/classes/annotations.js';
import type { Class } from '../../../core/definitions/document.js';
import { didYouMean } from '../../../core/diagnostics/near-names.js';
import type { Linker } from '../../../core/linker/linker.js';
import { membersOf, signatureOf, type Member } from '../members.js';
import { Pointcut } from './decorators.js';

/** `name()` is a `@Pointcut` method of the class or an ancestor, and `Other.name()` one of another class. */
export function pointcutNamesFor(aspect: Class, linker: Linker): PointcutNames {
  return {
    find(reference) {
      const dot = reference.lastIndexOf('.');
      const type = dot < 0 ? aspect : classNamed(reference.slice(0, dot), linker);
      const member = type && pointcutsOf(type).find(({ name }) => name === reference.slice(dot + 1));
      if (!member) return undefined;
      const parameters = signatureOf(member, type, linker.reflector)?.parameters.flatMap(({ name }) => name ?? []);
      return {
        expression: String(oneOf(member.annotations, Pointcut)!.args[0]),
        parameters: parameters?.length ? parameters : undefined,
        names: pointcutNamesFor(type, linker),
      };
    },
    suggest(reference) {
      const names = pointcutsOf(aspect).map(({ name }) => name);
      return didYouMean(reference, names);
    },
  };
}

function pointcutsOf(type: Class): Member[] {
  return membersOf(type).filter(({ annotations }) => oneOf(annotations, Pointcut));
}

/** By its full name, or else by its simple name among the classes of the beans and of the modules that are loaded. */
function classNamed(name: string, linker: Linker): Class | undefined {
  const simpleName = name.slice(name.lastIndexOf('.') + 1);
  const ofBeans = linker.catalog.localNames().flatMap((bean) => classOfBean(bean, linker) ?? []);
  return (
    new ClassIndex(linker.classes, linker.reflector).resolve(name) ??
    [...ofBeans, ...linker.classes.origins.named(simpleName)].find((type) => type.name === simpleName)
  );
}

import type { DeclaredBeans, PointcutNames } from '../../../core/aop/index.js';
import { didYouMean, membersOf, oneOf, type Class, type DecoratedMember } from '../../../extension.js';
import { Pointcut } from './decorators.js';

/** `name()` is a `@Pointcut` method of the class or an ancestor, and `Other.name()` one of another class. */
export function pointcutNamesFor(aspect: Class, beans: DeclaredBeans): PointcutNames {
  return {
    find(reference) {
      const dot = reference.lastIndexOf('.');
      const type = dot < 0 ? aspect : beans.classNamed(reference.slice(0, dot), { bySimpleName: true });
      const member = type && pointcutsOf(type).find(({ name }) => name === reference.slice(dot + 1));
      if (!member) return undefined;
      const parameters = beans.parametersOf(type, member.name)?.flatMap(({ name }) => name ?? []);
      return {
        expression: String(oneOf(member.annotations, Pointcut)!.args[0]),
        parameters: parameters?.length ? parameters : undefined,
        names: pointcutNamesFor(type, beans),
      };
    },
    suggest(reference) {
      const names = pointcutsOf(aspect).map(({ name }) => name);
      return didYouMean(reference, names);
    },
  };
}

function pointcutsOf(type: Class): DecoratedMember[] {
  return membersOf(type).filter(({ annotations }) => oneOf(annotations, Pointcut));
}

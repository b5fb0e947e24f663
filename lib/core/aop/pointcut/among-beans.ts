import { namedType } from '../../classes/types/named-types.js';
import type { Class } from '../../definitions/document.js';
import { didYouMean, nearestName } from '../../diagnostics/near-names.js';
import type { Linker } from '../../linker/linker.js';
import { ClassIndex } from './class-index.js';
import { ExpressionPointcut } from './expression-pointcut.js';
import { POINTCUT_CLASS, receiverTypes, type PointcutNames } from './references.js';
import { invalidPointcut } from './scanner.js';
import { hasWildcard, simpleNameOf } from './type-matcher.js';

/** `name()` in it stands for the pointcut bean of that name, unless `names` knows it first. */
export function pointcutAmongBeans(
  expression: string,
  linker: Linker,
  beanClasses: () => Class[],
  names?: PointcutNames,
): ExpressionPointcut {
  const textOf = (name: string): string | undefined => {
    const definition = linker.catalog.definitionOf(name);
    const value = definition?.properties.find((property) => property.name === 'expression')?.value;
    return definition?.class === POINTCUT_CLASS && value?.kind === 'text' ? value.text : undefined;
  };
  const allNames: PointcutNames = {
    find(name) {
      const text = textOf(name);
      return names?.find(name) ?? (text === undefined ? undefined : { expression: text });
    },
    suggest(name) {
      const nearBean = linker.catalog.nearestName(name);
      const pointcuts = nearBean !== undefined && textOf(nearBean) !== undefined ? [nearBean] : [];
      return names?.suggest?.(name) ?? didYouMean(name, [...pointcuts, 'within', 'target', 'bean', 'args', 'this']);
    },
  };
  const pointcut = new ExpressionPointcut(expression, allNames, linker.limits);
  if (!linker.ignoresUnknownClasses) refuseUnknownTypes(pointcut, linker, beanClasses);
  return pointcut;
}

/**
 * Advice that is silently not applied is worse than a failed start, so Spring refuses a class that does not exist. Here
 * an unknown name may be a TypeScript interface, and is refused only if it cannot be one, or looks like a slip.
 */
function refuseUnknownTypes(
  { expression, node }: ExpressionPointcut,
  linker: Linker,
  beanClasses: () => Class[],
): void {
  const types = new ClassIndex(linker.classes, linker.reflector);
  for (const { name, at } of receiverTypes(node)) {
    if (hasWildcard(name) || namedType(name) || types.resolve(name)) continue;
    const classes = [...new Set(beanClasses())];
    const lineages = classes.map((Class) => [...types.lineageOf(Class)]);
    const simpleName = simpleNameOf(name);
    if (lineages.flat().some((type) => type.simpleName === simpleName && !(type.hasPackage && name !== simpleName)))
      continue;

    const packageName = name.slice(0, -simpleName.length);
    const known = lineages.flat().flatMap((type) => (packageName === '' ? type.simpleName : type.names));
    const near = known.find((each) => simpleNameOf(each) === simpleName) ?? nearestName(name, known);
    const isNeighbour = (each: string): boolean => each === packageName + simpleNameOf(each);
    const neighbours = classes.filter((Class) => types.of(Class).hasPackage && types.of(Class).names.some(isNeighbour));
    const isPlainPackage = neighbours.length > 0 && neighbours.every((Class) => linker.reflector.isPlain(Class));
    if (near === undefined && !isPlainPackage) continue;
    const hint =
      near === undefined
        ? `*..${simpleName} matches it in any package, and may match nothing`
        : `did you mean "${near}"?`;
    throw invalidPointcut(expression, at, `no class is named "${name}"`, hint);
  }
}

// Which declared types have their members stored. A package's types lead on without end, so only the near ones do.
import { MOST_SUPERTYPES, type Shape, type SourceReader } from '../../core/classes/types/shape.js';
import type { DeclaredType, Signature, Type } from '../../core/classes/types/type.js';
import { flattenType, shapeKey } from '../../assembly/compiled/stored-types.js';
import { isOwnFile } from './store-modules.js';

/** How far a walk goes from a type that is known to be needed, and what each step into a type costs of that. */
const REACH = 12;
const OWN_STEP = 1;
const PACKAGE_STEP = 4;
/** Beyond those that are known to be needed. */
const MOST_FURTHER_SHAPES = 2000;
/** A generic type can hold itself with ever longer arguments. */
const LONGEST_KEY = 5000;

/** `needed` are known to be, and `near` are those that the classes speak of. */
export function wantedShapes(
  needed: Iterable<DeclaredType>,
  near: Iterable<Type>,
  sources: SourceReader,
): [DeclaredType, Shape | undefined][] {
  const shapes = new Map<string, [DeclaredType, Shape | undefined]>();
  const byDistance = Array.from({ length: REACH + 1 }, (): DeclaredType[] => []);
  const reach = (type: Type, distance: number): void => {
    if (type.kind === 'declared') byDistance[distance + (isOwn(type) ? OWN_STEP : PACKAGE_STEP)]?.push(type);
    flattenType(type, (inner) => reach(inner, distance));
  };
  byDistance[0]!.push(...needed);
  for (const type of near) reach(type, 0);

  let most = Infinity;
  for (const [distance, types] of byDistance.entries()) {
    if (distance === 1) most = shapes.size + MOST_FURTHER_SHAPES;
    for (const first of types) {
      // What a type inherits is as near as the type itself.
      const lineage = shapes.size < most ? [first] : [];
      for (const type of lineage) {
        const key = shapeKey(type);
        if (shapes.has(key) || (distance > 0 && key.length > LONGEST_KEY)) continue;
        const shape = sources.shapeOf(type);
        shapes.set(key, [type, shape]);
        if (!shape) continue;
        const above = [...shape.bases, ...shape.interfaces].filter((each) => each.kind === 'declared');
        if (lineage.length < MOST_SUPERTYPES) lineage.push(...above);
        for (const each of typesIn(shape, isOwn(type))) reach(each, distance);
      }
    }
  }
  return [...shapes.values()];
}

/** Of a package's methods only the setters are followed. Those that a definition calls are known to be needed. */
export function typesIn(shape: Shape, withAllMethods: boolean): Type[] {
  const methods = [...shape.methods, ...shape.staticMethods].filter(
    ([name]) => withAllMethods || /^set[A-Z]/.test(name),
  );
  return [
    ...Array.from(shape.fields.values(), ({ type }) => type),
    ...(shape.otherKeys ? [shape.otherKeys] : []),
    ...typesOfSignatures([...(shape.constructors ?? []), ...methods.flatMap(([, overloads]) => overloads)]),
  ];
}

export function typesOfSignatures(signatures: readonly Signature[]): Type[] {
  return signatures.flatMap(({ parameters, returns }) => [returns, ...parameters.map(({ type }) => type)]);
}

function isOwn({ id }: DeclaredType): boolean {
  return id.includes('#') && isOwnFile(id);
}

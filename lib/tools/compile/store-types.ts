// Asks the source all that a start may ask of it, and stores the answers.
import type { Shape, SourceReader } from '../../core/classes/types/shape.js';
import type { DeclaredType, Signature } from '../../core/classes/types/type.js';
import { codeOf, isClass, memberNames } from '../../core/classes/values.js';
import type { StoredClass, StoredTypes } from '../../assembly/compiled/format.js';
import type { Class } from '../../core/definitions/document.js';
import type { OutputFolder } from './output-folder.js';
import { twinsAskedAbout, type Reach } from './reachable-classes.js';
import type { Recorder } from './recorder.js';
import { TypeWriter } from './type-writer.js';
import { typesIn, typesOfSignatures, wantedShapes } from './wanted-shapes.js';

interface Answers {
  readonly value: Class;
  readonly reach: Reach;
  readonly declaration: DeclaredType | undefined;
  readonly hasTypes: boolean;
  readonly mayBeAbstract: boolean;
  readonly code: Shape | undefined;
  readonly signatures: readonly Signature[] | undefined;
  /** Decorators ask where it and its members are written, and for its private members. */
  readonly isLocated: boolean;
  readonly privateShape: Shape | undefined;
}

/** The classes keep the order of `reached`, and the twins follow them. */
export function storeTypes(reached: ReadonlyMap<object, Reach>, recorder: Recorder, out: OutputFolder): StoredTypes {
  const { sources } = recorder;
  const scanned = new Set(recorder.scans.flatMap(({ found }) => found.map(({ type }) => type)));
  const all = Array.from(reached, ([value, reach]) =>
    ask(value as Class, reach, recorder, scanned.has(value as Class)),
  );
  const needed = all.flatMap(({ declaration, hasTypes, isLocated }) =>
    hasTypes || isLocated ? (declaration ?? []) : [],
  );
  const near = all.flatMap(({ signatures = [], privateShape }) => [
    ...typesOfSignatures(signatures),
    ...(privateShape ? typesIn(privateShape, true) : []),
  ]);

  const writer = new TypeWriter(out);
  const shapes = wantedShapes(
    [...recorder.types, ...needed, ...Array.from(recorder.constants.values(), ([, type]) => type)],
    near,
    sources,
  ).map(([type, shape]) => [writer.type(type), shape ? writer.shape(shape) : null] as const);
  near.forEach(writer.type);
  const twins = twinsAskedAbout(recorder).map(([from, Class]): StoredClass => {
    const code = sources.shapeOfCode(Class);
    return { from, path: [], name: Class.name, code: code && writer.shape(code) };
  });
  const classes = all.map((answers): StoredClass => {
    const { value, reach, declaration, code, signatures, privateShape } = answers;
    const { from, path, up } = reach;
    return {
      from,
      path,
      up,
      name: value.name === path.at(-1) ? undefined : value.name,
      hasTypes: answers.hasTypes || undefined,
      mayBeAbstract: answers.mayBeAbstract || undefined,
      // That of a plain class matters only where another type speaks of it.
      declaration: declaration && writer.ids.has(declaration.id) ? writer.type(declaration) : undefined,
      code: code && writer.shape(code),
      signatures: signatures && writer.signatures(signatures),
      privateShape: privateShape && writer.shape(privateShape),
      locations: answers.isLocated ? locationsOf(answers, sources, out) : undefined,
    };
  });
  const constants = Array.from(
    recorder.constants.values(),
    ([{ file, path }, type]) => [out.store(file), path, writer.type(type)] as const,
  );
  return {
    classes: [...classes, ...twins],
    ...(constants.length > 0 && { constants }),
    shapes,
    types: writer.types.items,
    members: writer.members.items,
  };
}

function ask(value: Class, reach: Reach, { sources, functions, located }: Recorder, isScanned: boolean): Answers {
  const { origin } = reach;
  const canConstruct: boolean = isClass(value);
  const declaration = canConstruct ? sources.declarationOf(value, origin) : undefined;
  const { mayHaveTypes, mayBeAbstract } = sources.summaryOf(value, origin);
  const isCalled = functions.has(value) || !codeOf(value).startsWith('class');
  const isLocated = declaration !== undefined && (isScanned || located.has(declaration.id));
  return {
    value,
    reach,
    declaration,
    hasTypes: mayHaveTypes,
    mayBeAbstract,
    code: canConstruct ? sources.shapeOfCode(value) : undefined,
    signatures: isCalled ? sources.signaturesOf(value, origin) : undefined,
    isLocated,
    privateShape: isLocated ? sources.privateShapeOf(declaration) : undefined,
  };
}

function locationsOf(answers: Answers, sources: SourceReader, out: OutputFolder): StoredClass['locations'] {
  const declaration = answers.declaration!;
  const shapes = [sources.shapeOf(declaration), answers.privateShape].filter((each) => each !== undefined);
  const members = new Set([
    ...memberNames(answers.value.prototype),
    ...shapes.flatMap(({ fields, methods, staticMethods }) => [
      ...fields.keys(),
      ...methods.keys(),
      ...staticMethods.keys(),
    ]),
  ]);
  return [undefined, 'constructor', ...members].flatMap((member) => {
    const at = out.storeLocation(sources.locate(declaration, member) ?? {});
    return at ? [[member ?? null, at] as const] : [];
  });
}

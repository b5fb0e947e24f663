// Gives a class file's declarations the shape that those of a source file have.
import type { Place } from '../../../core/diagnostics/source.js';
import { simpleNameOf, type JavaAnnotation, type JavaClass, type JavaDeclaration } from '../declarations.js';
import type { JavaMethodDeclaration, JavaType } from '../declarations.js';
import { ClassBytes } from './class-bytes.js';
import { methodTypesIn, typeIn } from './signatures.js';

interface Member {
  readonly flags: number;
  readonly name: string;
  readonly descriptor: string;
  readonly attributes: ReadonlyMap<string, ClassBytes>;
}

const MODIFIERS = { public: 1, private: 2, protected: 4, static: 8, final: 0x10, abstract: 0x400, annotation: 0x2000 };
const [INTERFACE, SYNTHETIC, ENUM] = [0x200, 0x1000, 0x4000];
const CONSTRUCTOR = '<init>';
/** A source file does not name these, and they have nothing that a definition could set. */
const IMPLIED_SUPERCLASS = /^java\.lang\.(Object|Enum|Record)$/;

/** Throws for bytes that are no class file. Everything in it is placed at `at`. */
export function readClassFile(bytes: Buffer, at: Place): JavaClass {
  const file = ClassBytes.open(bytes);
  const flags = file.number();
  const name = file.className() ?? '';
  const superclass = file.className();
  const interfaces = file.list(() => file.className() ?? '');
  const [fields, methods] = [membersIn(file), membersIn(file)];
  const attributes = file.attributes();
  const kind = flags & INTERFACE ? 'interface' : flags & ENUM ? 'enum' : 'class';
  return {
    ...declarationOf(name, nestedFlags(name, attributes.get('InnerClasses')) ?? flags, at),
    // They tell whether it is a stereotype.
    annotations: annotationsIn(
      flags & MODIFIERS.annotation ? attributes.get('RuntimeVisibleAnnotations') : undefined,
      at,
    ),
    kind,
    packageName: name.slice(0, Math.max(0, name.lastIndexOf('.'))),
    imports: [],
    typeVariables: [],
    superclass: superclass === undefined || IMPLIED_SUPERCLASS.test(superclass) ? undefined : plainType(superclass),
    interfaces: interfaces.map(plainType),
    enumConstants: fields.filter((field) => field.flags & ENUM).map((field) => field.name),
    fields: fields.map((field) => {
      return { ...declarationOf(field.name, field.flags, at), type: typeIn(field.descriptor), initializer: undefined };
    }),
    constructors: methods.filter((each) => each.name === CONSTRUCTOR).map((each) => methodOf(each, at)),
    methods: methods.filter((each) => !each.name.startsWith('<')).map((each) => methodOf(each, at)),
    isLibrary: true,
  };
}

/** Without those that the compiler added. */
function membersIn(file: ClassBytes): Member[] {
  return file
    .list(() => ({ flags: file.number(), name: file.text(), descriptor: file.text(), attributes: file.attributes() }))
    .filter(({ flags }) => !(flags & SYNTHETIC));
}

/** Only this list tells whether a nested class is static. */
function nestedFlags(name: string, list: ClassBytes | undefined): number | undefined {
  const nested = list?.list(() => ({ name: list.className(), outerAndName: list.number(4), flags: list.number() }));
  return nested?.find((each) => each.name === name)?.flags;
}

/** Annotations are read without their arguments, so only those are kept that count by being there. */
function methodOf({ flags, name, descriptor, attributes }: Member, at: Place): JavaMethodDeclaration {
  const erased = methodTypesIn(descriptor);
  const generic = methodTypesIn(attributes.get('Signature')?.text() ?? descriptor);
  // A signature leaves out the parameters that the compiler added.
  const written = generic.parameters.length === erased.parameters.length ? generic.parameters : [];
  const ofParameters = name === CONSTRUCTOR ? attributes.get('RuntimeVisibleParameterAnnotations') : undefined;
  const marks = ofParameters?.list(() => annotationsIn(ofParameters, at), 1);
  const annotations = [...annotationsIn(attributes.get('RuntimeVisibleAnnotations'), at)];
  return {
    ...declarationOf(name, flags, at),
    annotations: new Map(annotations.filter(([mark]) => name === CONSTRUCTOR || mark === 'Lookup')),
    parameters: erased.parameters.map((type, index) => ({
      name: `arg${index}`,
      type: { ...type, arguments: written[index]?.arguments ?? [] },
      isRest: false,
      annotations: marks?.[index] ?? new Map(),
      at,
    })),
    returns: name === CONSTRUCTOR ? undefined : { ...erased.returns, arguments: generic.returns.arguments },
    typeVariables: [],
    body: flags & MODIFIERS.abstract ? undefined : '',
  };
}

function declarationOf(name: string, flags: number, at: Place): JavaDeclaration {
  const modifiers = Object.entries(MODIFIERS).flatMap(([modifier, flag]) => (flags & flag ? modifier : []));
  return { name, modifiers: new Set(modifiers), annotations: new Map(), doc: undefined, at };
}

function annotationsIn(list: ClassBytes | undefined, at: Place): Map<string, JavaAnnotation> {
  const names = list?.list(() => typeIn(list.annotation()).name) ?? [];
  return new Map(names.map((name) => [simpleNameOf(name), { name, values: new Map(), at }]));
}

function plainType(name: string): JavaType {
  return { name, arguments: [], dimensions: 0 };
}

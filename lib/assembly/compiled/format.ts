// What a compiled module holds. Every later release must open it, so a key may be added but never changed or dropped.
// Paths have slashes, and start from the folder of the compiled module.
import type { BeansDocument } from '../../core/definitions/document.js';

/** The newest format. It grows when a module holds something that an older runtime must not pass over. */
export const FORMAT = 2;

/** What the compiled module gives to `openCompiled`. */
export interface CompiledModule {
  readonly format: number;
  /** Its own URL or path, which in a bundle is the bundle's. */
  readonly location: string;
  /** Whether it runs the application if Node was started with it. */
  readonly isProgram: boolean;
  /** The exports of each of the stored modules. */
  readonly modules: readonly (object | null)[];
  /** Since format 2: the exports of each extension's module. */
  readonly extensions?: readonly object[];
  /** A `StoredApplication` in JSON, which V8 reads faster than the same as code. */
  readonly data: string;
}

export interface StoredApplication extends StoredTypes {
  /** The paths of the bean files to read. */
  readonly entries: readonly string[];
  readonly files: readonly StoredFile[];
  readonly classpath: readonly string[];
  /** The flag `--classes`. */
  readonly packages: readonly (readonly [name: string, pathOrPackage: string])[];
  readonly modules: readonly StoredModule[];
  readonly scans: readonly StoredScan[];
  /** The answers to conditions on modules. */
  readonly installed: readonly (readonly [name: string, from: string | null, isThere: boolean])[];
  readonly embedded: readonly (readonly [path: string, base64: string])[];
  /** Locations and patterns that gave only bean files or embedded ones. */
  readonly searches: readonly (readonly [location: string, from: string | null, paths: readonly string[]])[];
  /** application.properties and its like, which are not stored, so that a run can tell if one is left behind. */
  readonly configFiles: readonly string[];
  /** Auto-configuration was on, and no package had anything to offer. */
  readonly autoConfiguration: boolean;
}

export interface StoredFile {
  readonly path: string;
  /** Checked, and with their short keys expanded. */
  readonly documents: readonly BeansDocument[];
  /** See stored-places.ts. */
  readonly places: readonly number[];
  readonly width: number;
  /** What each import, as it is written, led to. */
  readonly imports: readonly (readonly [written: string, paths: readonly string[], faults: readonly StoredFault[]])[];
}

export interface StoredFault {
  readonly code: string;
  readonly message: string;
  readonly hint?: string | undefined;
  readonly subject?: string | undefined;
  readonly at?: StoredLocation | undefined;
}

export type StoredLocation = readonly [path: string, line: number, column: number];

export interface StoredModule {
  /** A path, or `node:name`. */
  readonly file: string;
  /** Other paths that led to it. */
  readonly paths: readonly string[];
  readonly packages: readonly (readonly [specifier: string, folder: string])[];
  /** Why it could not be imported. */
  readonly fault?: string | undefined;
}

export interface StoredScan {
  readonly at: StoredLocation | undefined;
  readonly base: string;
  readonly found: readonly (readonly [classIndex: number, qualifiedName: string])[];
}

export interface StoredTypes {
  readonly classes: readonly StoredClass[];
  /** Types are given by their index in this list. */
  readonly types: readonly StoredType[];
  /** Of declared types. Null for one that could not be read. */
  readonly shapes: readonly (readonly [type: number, shape: StoredShape | null])[];
  readonly members: readonly StoredMembers[];
  /** Since format 2: the declared types of exported constants. */
  readonly constants?: readonly (readonly [file: string, path: readonly string[], type: number])[];
}

/** A class or a function, and what its source said. */
export interface StoredClass {
  /** An index among the modules, or the name of a twin. */
  readonly from: number | string;
  /** The export's name, and then those of members nested in it. */
  readonly path: readonly string[];
  /** It is so many steps above the class at the path. */
  readonly up?: number | undefined;
  /** Absent where it is the last of the path. */
  readonly name?: string | undefined;
  readonly hasTypes?: true | undefined;
  readonly mayBeAbstract?: true | undefined;
  readonly declaration?: number | undefined;
  readonly code?: StoredShape | undefined;
  readonly signatures?: readonly StoredSignature[] | undefined;
  readonly privateShape?: StoredShape | undefined;
  /** Of the class itself, under null, and of its members. */
  readonly locations?: readonly (readonly [member: string | null, at: StoredLocation])[] | undefined;
}

/** A type's own keys, with an index for each type in it, pairs for each map, and a global's name for a class. */
export type StoredType = Readonly<Record<string, unknown>>;

/** Many classes differ only in their constructors, and share the rest. */
export type StoredShape = readonly [members: number, constructors?: readonly StoredSignature[]];

export interface StoredMembers {
  readonly isAbstract: boolean;
  readonly isComplete: boolean;
  readonly fields: readonly StoredField[];
  readonly methods: StoredMethods;
  readonly staticMethods: StoredMethods;
  readonly otherKeys?: number | undefined;
  readonly bases: readonly number[];
  readonly interfaces: readonly number[];
}

export type StoredField = readonly [
  name: string,
  type: number,
  isWritable: boolean,
  isOptional: boolean,
  start: 'argument' | 'value' | null,
  traits?: { readonly isPrivate?: boolean | undefined; readonly allowsNull?: boolean | undefined },
];

export type StoredMethods = readonly (readonly [name: string, overloads: readonly StoredSignature[]])[];

export type StoredSignature = readonly [returns: number, isStrict: boolean, ...parameters: StoredParameter[]];

/** Its name alone, if it has no type and is neither optional nor a rest. */
export type StoredParameter =
  string | readonly [name: string | null, type: number, isOptional: boolean, isRest: boolean];

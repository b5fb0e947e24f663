import type { Node } from 'oxc-parser';
import type { Class } from '../../definitions/document.js';
import type { Origin } from '../class-origins.js';
import { isInPackage, ModulePaths } from '../modules/module-paths.js';
import type { ClassSummary, Shape, SourceLocation, SourceReader } from '../shape.js';
import type { DeclaredType, Signature } from '../type.js';
import { codeOf } from '../values.js';
import { ClassFinder } from './class-finder.js';
import { codeShape, codeSignatures } from './code-shape.js';
import { declaredShape } from './declared-shape.js';
import { derivedShape } from './derived-shapes.js';
import { isCallable, signaturesOf, type Overload } from './functions.js';
import { cached } from '../cached.js';
import { membersOf } from './members.js';
import { declarationsIn, NameResolver, type Entity } from './names.js';
import { privateSideOf } from './private-members.js';
import type { SourceFile } from './source-file.js';
import { SourceFiles } from './source-files.js';
import { nameOf } from './syntax.js';
import { typeParametersOf, TypeReader, type TypeDeclarations } from './type-reader.js';

/** Between a constant and the type of its function. Aliases may form a cycle. */
const MOST_ALIASES = 5;

/** Reads TypeScript, declaration files, JSDoc and plain JavaScript. The parser is loaded when it is first needed. */
export function createSourceReader(paths = new ModulePaths()): SourceReader {
  return new ParsingSourceReader(new SourceFiles(paths));
}

class ParsingSourceReader implements SourceReader {
  readonly #files: SourceFiles;
  readonly #names: NameResolver;
  readonly #finder: ClassFinder;
  readonly #types: TypeReader;
  readonly #declarations = new Map<Class, DeclaredType | undefined>();
  /** The files of plain classes, whose ids were given out without parsing. */
  readonly #unread = new Map<string, SourceFile>();
  readonly #shapes = new Map<string | DeclaredType, Shape | undefined>();
  readonly #codeShapes = new Map<string, Shape | undefined>();
  readonly #signatures = new Map<object, readonly Signature[] | undefined>();

  constructor(files: SourceFiles) {
    this.#files = files;
    this.#names = new NameResolver(files);
    this.#finder = new ClassFinder(files, this.#names);
    this.#types = new TypeReader(this.#names, (type) => this.shapeOf(type));
  }

  summaryOf(Class: Class, origin: Origin | undefined): ClassSummary {
    return this.#finder.summaryOf(Class, origin);
  }

  declarationOf(Class: Class, origin: Origin | undefined): DeclaredType | undefined {
    return cached(this.#declarations, Class, () => {
      const file = this.#finder.plainFileOf(Class, origin);
      if (file) {
        const id = `${file.path}#${Class.name}`;
        this.#unread.set(id, file);
        return { kind: 'declared', id, name: Class.name, isStructural: false, typeArguments: [] };
      }
      const type = this.#types.typeOf(this.#finder.entitiesOf(Class, origin));
      return type.kind === 'declared' && !type.isStructural ? type : undefined;
    });
  }

  shapeOf(type: DeclaredType): Shape | undefined {
    const key = type.typeArguments.length > 0 || type.parts ? type : type.id;
    if (!this.#shapes.has(key)) {
      // A type that is derived from itself has no shape.
      this.#shapes.set(key, undefined);
      const declared = type.parts ? undefined : this.#declared(type);
      const shape = declared
        ? declaredShape(type, declared, this.#types)
        : derivedShape(type, (each) => this.shapeOf(each));
      this.#shapes.set(key, shape);
    }
    return this.#shapes.get(key);
  }

  privateShapeOf(type: DeclaredType): Shape | undefined {
    const declared = this.#declared(type);
    return declared && declaredShape(type, privateSideOf(declared), this.#types);
  }

  shapeOfCode(Class: Class): Shape | undefined {
    const code = codeOf(Class);
    return cached(this.#codeShapes, code, () => codeShape(code, this.#types));
  }

  signaturesOf(fn: object, origin: Origin | undefined): readonly Signature[] | undefined {
    return cached(this.#signatures, fn, () => {
      const overloads = origin ? this.#overloadsIn(this.#names.exported(origin)) : [];
      return overloads.length > 0 ? signaturesOf(overloads, this.#types) : codeSignatures(codeOf(fn), this.#types);
    });
  }

  hasDeclarations(origin: Origin): boolean {
    const file = this.#files.ofModule(origin);
    return file !== undefined && (file.isTypeScript || !isInPackage(file.path));
  }

  exportsType(origin: Origin, { id, name }: DeclaredType): boolean {
    const entities = this.#names.exported({ ...origin, path: [name] });
    const type = this.#types.typeOf(entities);
    const parameters = declarationsIn(entities).flatMap(({ node }) => typeParametersOf(node));
    return type.kind === 'declared' && type.id === id && parameters.every((each) => each.default);
  }

  locate(type: DeclaredType, member?: string): SourceLocation | undefined {
    const declared = this.#declared(type);
    const side = declared && member?.startsWith('#') ? privateSideOf(declared) : declared;
    for (const { node, scope } of side?.declarations ?? []) {
      if (member === undefined) return scope.file.locate(('id' in node && node.id) || node);
      const found = membersOf(node).find((each) => 'key' in each && nameOf(each.key) === member);
      if (found && 'key' in found) return scope.file.locate(found.key);
    }
    return undefined;
  }

  #declared({ id, name }: DeclaredType): TypeDeclarations | undefined {
    const file = this.#unread.get(id);
    if (!file || this.#types.declared(id)) return this.#types.declared(id);
    const declarations = declarationsIn(this.#finder.named(file, name));
    return declarations.length > 0 ? { declarations } : undefined;
  }

  /** A constant may be typed by an alias of a function's type, as in `const create: Create`. */
  #overloadsIn(entities: readonly Entity[], hops = MOST_ALIASES): Overload[] {
    return declarationsIn(entities).flatMap(({ node, scope, docAt }): Overload[] => {
      const context = { scope, bound: new Map() };
      if (isCallable(node)) return [{ node, context, docAt }];
      const calls = membersOf(node).filter((each) => each.type === 'TSCallSignatureDeclaration');
      if (calls.length > 0) return calls.map((each) => ({ node: each, context, docAt }));
      const type = writtenTypeOf(node);
      if (!type || hops === 0) return [];
      const named = this.#names.resolve(type.type === 'TSTypeReference' ? type.typeName : type, scope);
      return this.#overloadsIn(named, hops - 1);
    });
  }
}

function writtenTypeOf(node: Node): Node | undefined {
  if (node.type === 'VariableDeclarator') return node.id.typeAnnotation?.typeAnnotation;
  return node.type === 'TSTypeAliasDeclaration' ? node.typeAnnotation : undefined;
}

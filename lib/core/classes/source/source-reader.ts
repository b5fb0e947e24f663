import type { Node } from 'oxc-parser';
import type { Class } from '../../definitions/document.js';
import type { Origin } from '../registry/class-origins.js';
import { isInPackage, ModulePaths } from '../modules/module-paths.js';
import type { ClassSummary, Shape, SourceLocation, SourceReader } from '../types/shape.js';
import type { DeclaredType, Signature } from '../types/type.js';
import { codeOf, memberNames } from '../values.js';
import { ClassFinder } from './class-finder.js';
import { codeShape, codeSignatures } from './code-shape.js';
import { declaredShape } from './declared-shape.js';
import { derivedShape } from './derived-shapes.js';
import { signaturesOf } from './functions.js';
import { cached } from '../cached.js';
import { declarationsIn, NameResolver, type Entity } from './names.js';
import { privateSideOf } from './private-members.js';
import type { SourceFile } from './source-file.js';
import { SourceFiles } from './source-files.js';
import { membersOf, nameOf } from './syntax.js';
import { typeParametersOf, TypeReader, type TypeDeclarations } from './type-reader.js';
import { overloadsIn, resultOf } from './value-types.js';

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
    this.#types = new TypeReader(this.#names, {
      shapeOf: (type) => this.shapeOf(type),
      resultOf: (entities, use) => resultOf(entities, use, this.#types),
    });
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
      const entities = this.#finder.entitiesOf(Class, origin);
      const type = this.#types.typeOf(entities);
      if (type.kind === 'declared' && !type.isStructural) return type;
      // A package may declare a class as a constant with `new`, or as a function that gives its instances.
      const uses = memberNames(Class.prototype).length > 0 ? (['new', 'call'] as const) : (['new'] as const);
      return uses.map((use) => resultOf(entities, use, this.#types)).find((each) => each.kind === 'declared');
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
      const entities = origin ? this.#exportOrMemberOfDefault(origin) : [];
      const calls = overloadsIn(entities, 'call', this.#types);
      const overloads = calls.length > 0 ? calls : overloadsIn(entities, 'new', this.#types);
      return overloads.length > 0 ? signaturesOf(overloads, this.#types) : codeSignatures(codeOf(fn), this.#types);
    });
  }

  declaredTypeOf(origin: Origin): DeclaredType | undefined {
    const [type] = declarationsIn(this.#exportOrMemberOfDefault(origin)).map(({ node, scope }) =>
      this.#types.read(statedTypeOf(node), { scope, bound: new Map() }),
    );
    return type?.kind === 'declared' ? type : undefined;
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

  /** A method of the default export has the path of an export, as it would be one in CommonJS. */
  #exportOrMemberOfDefault(origin: Origin): Entity[] {
    const entities = this.#names.exported(origin);
    return entities.length > 0 ? entities : this.#names.exported({ ...origin, path: ['default', ...origin.path] });
  }

  #declared({ id, name }: DeclaredType): TypeDeclarations | undefined {
    const file = this.#unread.get(id);
    if (!file || this.#types.declared(id)) return this.#types.declared(id);
    const declarations = declarationsIn(this.#finder.named(file, name));
    return declarations.length > 0 ? { declarations } : undefined;
  }
}

/** In `const a: T = …`, `… satisfies T` or `… as T`. */
function statedTypeOf(node: Node): Node | undefined {
  if (node.type === 'TSSatisfiesExpression' || node.type === 'TSAsExpression') return node.typeAnnotation;
  if (node.type !== 'VariableDeclarator') return undefined;
  return node.id.typeAnnotation?.typeAnnotation ?? (node.init ? statedTypeOf(node.init) : undefined);
}

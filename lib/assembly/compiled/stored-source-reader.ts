import { resolve } from 'node:path';
import type { Origin } from '../../core/classes/registry/class-origins.js';
import type { ClassSummary, Shape, SourceLocation, SourceReader } from '../../core/classes/types/shape.js';
import type { DeclaredType, Signature } from '../../core/classes/types/type.js';
import type { Class } from '../../core/definitions/document.js';
import { warning, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import type { StoredClass, StoredShape } from './format.js';
import type { Program } from './program.js';
import { shapeKey, TypeTable } from './stored-types.js';

const PLAIN: ClassSummary = { mayHaveTypes: false, mayBeAbstract: false };

/** Answers as the source did when it was compiled. It never looks at a class's text, which may be minified. */
export class StoredSourceReader implements SourceReader {
  readonly #program: Program;
  readonly #warn: (warning: Diagnostic) => void;
  readonly #table: TypeTable;
  readonly #restored = new Map<StoredShape, Shape>();
  #shapes: Map<string, StoredShape | null> | undefined;
  #declared: Map<string, StoredClass> | undefined;

  constructor(program: Program, warn: (warning: Diagnostic) => void) {
    this.#program = program;
    this.#warn = warn;
    this.#table = new TypeTable(program.stored);
  }

  summaryOf(Class: Class): ClassSummary {
    const stored = this.#program.classes.storedOf(Class);
    return stored?.hasTypes ? { mayHaveTypes: true, mayBeAbstract: stored.mayBeAbstract === true } : PLAIN;
  }

  declarationOf(Class: Class): DeclaredType | undefined {
    const index = this.#program.classes.storedOf(Class)?.declaration;
    return index === undefined ? undefined : this.#declaredAt(index);
  }

  shapeOf(type: DeclaredType): Shape | undefined {
    this.#shapes ??= new Map(this.#program.stored.shapes.map(([at, shape]) => [shapeKey(this.#declaredAt(at)), shape]));
    const key = shapeKey(type);
    if (!this.#shapes.has(key)) {
      this.#shapes.set(key, null);
      const message = `the members of the type ${type.name} were not compiled, so values for them stay as written`;
      const hint = 'give such a value its type in the definition, or state it in beanTypes';
      this.#warn(warning('not-compiled', undefined, { message, subject: type.name, hint }));
    }
    return this.#shape(this.#shapes.get(key));
  }

  privateShapeOf(type: DeclaredType): Shape | undefined {
    return this.#shape(this.#classDeclaredAs(type)?.privateShape);
  }

  shapeOfCode(Class: Class): Shape | undefined {
    return this.#shape(this.#program.classes.storedOf(Class)?.code);
  }

  signaturesOf(fn: object): readonly Signature[] | undefined {
    const stored = this.#program.classes.storedOf(fn)?.signatures;
    return stored && this.#table.signatures(stored);
  }

  locate(type: DeclaredType, member?: string): SourceLocation | undefined {
    const at = this.#classDeclaredAs(type)?.locations?.find(([name]) => name === (member ?? null))?.[1];
    return at && { file: resolve(this.#program.folder, at[0]), line: at[1], column: at[2], isRemembered: true };
  }

  declaredTypeOf(origin: Origin): DeclaredType | undefined {
    const { stored, folder } = this.#program;
    const found = stored.constants?.find(
      ([file, path]) =>
        path.join() === origin.path.join() && (file === origin.file || resolve(folder, file) === origin.file),
    );
    return found && this.#declaredAt(found[2]);
  }

  /** This and the next serve only `beanwire types`, which reads the source. */
  hasDeclarations(): boolean {
    return false;
  }

  exportsType(): boolean {
    return false;
  }

  #declaredAt(index: number): DeclaredType {
    return this.#table.type(index) as DeclaredType;
  }

  #classDeclaredAs({ id }: DeclaredType): StoredClass | undefined {
    this.#declared ??= new Map(
      this.#program.stored.classes
        .filter(({ locations }) => locations)
        .map((each) => [this.#declaredAt(each.declaration!).id, each]),
    );
    return this.#declared.get(id);
  }

  #shape(stored: StoredShape | null | undefined): Shape | undefined {
    if (!stored) return undefined;
    let shape = this.#restored.get(stored);
    if (!shape) this.#restored.set(stored, (shape = this.#table.shape(stored)));
    return shape;
  }
}

// The parser's tree lives only while it is read, and a body is translated more than once. This is a plain copy.
import type { Source } from '../../../../core/diagnostics/source.js';
import type { ParseJava } from '../../../java/syntax/parser.js';

export class Syntax {
  /** Without tokens and comments. */
  readonly parts: Syntax[] = [];
  /** The comments between it and the part before it. */
  comments: readonly Syntax[] = [];
  /** Those after its last part. */
  lastComments: readonly Syntax[] = [];
  operator = '';

  constructor(
    readonly source: Source,
    readonly type: string,
    readonly role: string | null,
    readonly start: number,
    readonly end: number,
  ) {}

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  /** The part in a role that the grammar names, such as `body`. */
  get(role: string): Syntax | undefined {
    return this.parts.find((part) => part.role === role);
  }

  all(role: string): Syntax[] {
    return this.parts.filter((part) => part.role === role);
  }

  ofType(...types: string[]): Syntax[] {
    return this.parts.filter((part) => types.includes(part.type));
  }

  /** Whether it or anything in it passes the test. */
  has(test: (node: Syntax) => boolean): boolean {
    return test(this) || this.parts.some((part) => part.has(test));
  }
}

/** What is nested deeper is kept as one node of a type that is never translated. */
const DEEPEST = 300;
const WITHOUT_PARTS =
  /^(modifiers|import_declaration|package_declaration)$|_literal$|identifier$(?<!scoped_type_identifier)/;

export function readSyntax(parse: ParseJava, source: Source): Syntax {
  return parse(source, (root) => {
    const cursor = root.walk();
    const copy = (depth: number): Syntax => {
      const type = depth > DEEPEST || cursor.nodeIsMissing ? 'ERROR' : cursor.nodeType;
      const node = new Syntax(source, type, cursor.currentFieldName, cursor.startIndex, cursor.endIndex);
      const isLeaf = type === 'ERROR' || (WITHOUT_PARTS.test(type) && type !== 'class_literal');
      if (isLeaf || !cursor.gotoFirstChild()) return node;
      let comments: Syntax[] = [];
      do {
        if (!cursor.nodeIsNamed) {
          if (type.endsWith('_expression') && cursor.nodeType !== ')') node.operator = cursor.nodeType;
          continue;
        }
        const part = copy(depth + 1);
        if (part.type.endsWith('_comment')) comments.push(part);
        else {
          node.parts.push(part);
          if (comments.length > 0) [part.comments, comments] = [comments, []];
        }
      } while (cursor.gotoNextSibling());
      node.lastComments = comments;
      cursor.gotoParent();
      return node;
    };
    try {
      return copy(0);
    } finally {
      cursor.delete();
    }
  });
}

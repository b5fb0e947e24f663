// Fills in the template of a library's method. library/library-table.ts describes the marks.
import { simpleNameOf } from '../../../java/declarations.js';
import type { LibraryMethod, ResolvedType } from '../model/model.js';
import type { Syntax } from '../model/syntax.js';
import { ANY, shortName } from '../model/types.js';
import { literal, withMarks, writeType } from '../write/text.js';
import { canCompare, canOrder, canPrint, isKey, nonNull, printed } from './conversions.js';
import { primary } from './precedence.js';
import type { TypedCode, BodyScope } from './scope.js';

const DEMANDS = {
  key: [isKey, 'it has keys that Java compares by equals'],
  equals: [canCompare, 'it needs an equals that is not known'],
  order: [canOrder, 'it needs an order that is not known'],
  text: [canPrint, 'it prints values whose text is not known'],
} as const;

export interface TemplateInput {
  /** The receiver, then the arguments. */
  readonly operands: readonly (TypedCode | undefined)[];
  readonly type: ResolvedType;
  readonly variable: (name: string) => ResolvedType;
}

export function fillTemplate(method: LibraryMethod, input: TemplateInput, node: Syntax, scope: BodyScope): TypedCode {
  const { operands, type, variable } = input;
  const [prefix = '', demand, name] = /^\[(\w+) (\w+)\]/.exec(method.template) ?? [];
  if (demand) {
    const [isMet, cause] = DEMANDS[demand as keyof typeof DEMANDS];
    if (!isMet(variable(name!))) scope.refuse(node, `${cause} (${shortName(variable(name!))})`, cause);
  }
  const template = withMarks(method.template.slice(prefix.length));
  if (template.includes('await ')) scope.await(node);
  const fill = (text: string): string =>
    text.replace(/(, )?\$([s!]?)(\d)|\$[TC]/g, (found, comma = '', form: string, place: string, at: number) => {
      if (found === '$T') return `<${type.args.map(writeType).join(', ')}>`;
      if (found === '$C') return literal(simpleNameOf(scope.owner.java.name));
      const operand = operands[Number(place)]!;
      const code = form === 's' ? printed(operand, node, scope) : form === '!' ? nonNull(operand) : operand.code;
      const isAlone =
        (comma !== '' || /(^|[([]|\.\.\.)$/.test(text.slice(0, at))) &&
        /^($|[,)\]])/.test(text.slice(at + found.length));
      return code === ''
        ? ''
        : String(comma) + (isAlone || (text[at - 1] === '.' && text[at - 2] !== '.') ? code : primary(code));
    });
  // An empty array says nothing of its items.
  const typed =
    template === '[]' && type.args[0] !== ANY && type.args.length > 0 && isHandedOn(node)
      ? `[] as ${writeType(type)}`
      : undefined;
  // `Arrays.asList(array)` is a view of the array.
  const whole = template === '[$1]' && operands[1]!.code.startsWith('...') ? operands[1]!.code.slice(3) : undefined;
  const short = STATEMENTS.get(method.template.slice(prefix.length));
  return {
    code: whole ?? typed ?? fill(template),
    type,
    statement: short && fill(short),
    isSmall: /^(length|size|indexOf|lastIndexOf)$/.test(method.javaName),
    isNeverNull: method.javaName === 'new' || (type.name === 'String' && operands[0]?.type.name === 'String'),
  };
}

/** Whether it is a first argument or a receiver, where no declared type tells TypeScript more. */
function isHandedOn({ source, start, end }: Syntax): boolean {
  return source.text[start - 1] === '(' || source.text[end] === '.';
}

/** What does as well where the result is not used. */
const STATEMENTS = new Map([
  ['$0.push($1) > 0', '$0.push($1)'],
  ['java.put($0, $1, $2)', '$0.set($1, $2)'],
  ['java.removeKey($0, $1)', '$0.delete($1)'],
]);

// Tells from generated code how tightly it binds, so that only the brackets that are needed get written.
const LEVELS = [
  ['=', '+=', '=>', '?'],
  ['??'],
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['===', '!==', '==', '!='],
  ['<', '>', '<=', '>=', 'instanceof', 'as'],
  ['<<', '>>', '>>>'],
  ['+', '-'],
  ['*', '/', '%'],
];
const UNARY = LEVELS.length;
const PRIMARY = UNARY + 1;
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const TOKEN = /'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[^]*?\*\/|(?<=^|[(, !])\/(?=\S)(?:[^/\\\n]|\\.)+\/|[^]/y;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\.|\$(?!\{))*(`|\$\{|$)/y;

/** Visits each character that is outside strings, comments and templates, with the depth of brackets there. */
export function scan(code: string, visit: (index: number, depth: number) => void): void {
  const open: string[] = [];
  for (let index = 0; index < code.length;) {
    const character = code[index]!;
    if (character === '`' || (character === '}' && open.at(-1) === '`')) {
      if (character === '}') open.pop();
      TEMPLATE_TEXT.lastIndex = index + 1;
      const found = TEMPLATE_TEXT.exec(code);
      if (found?.[1] === '${') open.push('`');
      index = found ? TEMPLATE_TEXT.lastIndex : code.length;
      continue;
    }
    TOKEN.lastIndex = index;
    const length = character === "'" || character === '/' ? TOKEN.exec(code)![0].length : 1;
    if (character === open.at(-1)) open.pop();
    if (length === 1 && !open.includes('`')) visit(index, open.length);
    if (CLOSERS[character]) open.push(CLOSERS[character]);
    index += length;
  }
}

function levelOf(code: string): number {
  let level = /^([-!~+]|await |typeof |\d+$|\{)|(\+\+|--)$/.test(code) ? UNARY : PRIMARY;
  scan(code, (index, depth) => {
    if (depth > 0 || code[index] !== ' ') return;
    const word = code.slice(index + 1, code.indexOf(' ', index + 1));
    const found = LEVELS.findIndex((operators) => operators.includes(word));
    if (found >= 0) level = Math.min(level, found);
  });
  return level;
}

/** For what a dot or a call follows. */
export function primary(code: string): string {
  return levelOf(code) < PRIMARY ? `(${code})` : code;
}

export function unaryOperand(code: string): string {
  return levelOf(code) < UNARY || /^[-+]/.test(code) ? `(${code})` : code;
}

export function binary(left: string, operator: string, right: string): string {
  const level = LEVELS.findIndex((operators) => operators.includes(operator));
  // JavaScript does not let `??` mix with `||`, and people do not know the rank of the bit operators.
  const least = /^(\?\?|[|&^]|<<|>>>?)$/.test(operator) ? UNARY : level;
  const side = (code: string, needed: number): string => (levelOf(code) < needed ? `(${code})` : code);
  return `${side(left, least)} ${operator} ${side(right, Math.max(least, level + 1))}`;
}

export function conditional(test: string, yes: string, no: string): string {
  const side = (code: string): string => (levelOf(code) === 0 ? `(${code})` : code);
  return `${side(test)} ? ${side(yes)} : ${no}`;
}

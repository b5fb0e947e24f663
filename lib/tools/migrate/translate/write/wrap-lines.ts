import { scan } from '../bodies/precedence.js';

const WIDTH = 120;

/** Breaks each long line at its outermost operators, calls or commas. */
export function wrapLines(text: string): string {
  let isInComment = false;
  return text.replace(/.+/g, (line) => {
    const wasInComment = isInComment;
    if (/^\s*\/\*/.test(line)) isInComment = true;
    if (line.includes('*/')) isInComment = false;
    return wasInComment || isInComment || /^\s*\/[/*]/.test(line) ? line : wrapped(line, 0);
  });
}

function wrapped(line: string, level: number): string {
  if (line.length <= WIDTH || level > 4) return line;
  const margin = /^ */.exec(line)![0];
  const depths = new Map<number, number>();
  scan(line, (index, depth) => depths.set(index, depth));
  const places = (depth: number, pattern: RegExp, from = 0, to = line.length): number[] =>
    [...line.matchAll(pattern)]
      .map(({ index }) => index)
      .filter((index) => depths.get(index) === depth && index >= from && index < to);
  const cut = (from: number, points: readonly number[], to: number): string[] =>
    [from, ...points].map((start, index) => line.slice(start, points[index] ?? to).trim());
  const deeper = (part: string): string => wrapped(`${margin}  ${part}`, level + 1);

  const operators = places(0, /(?<= (\|\||&&|\+)) /g);
  const calls = places(0, /(?<=\))\.(?=\w+\()/g);
  const points = operators.length > 0 ? operators : calls.length > 1 ? calls : [];
  if (points.length > 0) {
    const [first, ...rest] = cut(0, points, line.length);
    const isOperand = level > 0 && operators.length > 0;
    return [
      wrapped(margin + first!, level + 1),
      ...rest.map((part) => (isOperand ? wrapped(margin + part, level + 1) : deeper(part))),
    ].join('\n');
  }
  const closers = places(0, /[)\]]/g);
  const pairs = places(0, /[([]/g).map((open) => [open, closers.find((each) => each > open) ?? open] as const);
  const [open, close] = pairs.sort((a, b) => b[1] - b[0] - (a[1] - a[0]))[0] ?? [0, 0];
  if (close - open < 20) return line;
  const isInGenerics = (index: number): boolean => {
    const before = line.slice(open, index);
    return (
      (before.match(/\w</g)?.length ?? 0) >
      (before.match(/[^ =]>/g)?.length ?? 0) + (before.match(/>>>?/g)?.length ?? 0)
    );
  };
  const commas = places(1, /(?<=,) /g, open, close).filter((index) => !isInGenerics(index));
  const items = cut(open + 1, commas, close);
  const isList =
    /[\w>]\($|\[$/.test(line.slice(0, open + 1)) && !items.at(-1)!.startsWith('...') && !/^\d+$/.test(items[0]!);
  if (isList) items.push(`${items.pop()!},`);
  return [line.slice(0, open + 1), ...items.map(deeper), margin + line.slice(close)].join('\n');
}

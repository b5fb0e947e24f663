/** Takes off the blank lines around a text, and the indentation that its later lines share. */
export function dedent(text: string): string {
  const [first = '', ...rest] = text.split(/\r\n?|\n/).map((line) => line.trimEnd());
  const lines = rest.map((line) => line.replace(/^\s+/, (indent) => indent.replaceAll('\t', '    ')));
  const shared = lines.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return [first.trimStart(), ...lines.map((line) => line.slice(shared))].join('\n').replace(/^\n+/, '').trimEnd();
}

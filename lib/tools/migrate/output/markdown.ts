export function section(title: string, introduction: string, content: string): string {
  return content && [`## ${title}`, introduction.trim(), content].filter(Boolean).join('\n\n');
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replace(/\s+/g, ' ').replaceAll('|', '\\|')).join(' | ')} |`;
  return rows.length === 0 ? '' : [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

export function code(text: string): string {
  return text === '' ? '' : `\`${text.replaceAll('`', "'")}\``;
}

/** Markdown would take an element for HTML. */
export function prose(text: string): string {
  return text.replace(/<[^<>]*>|[<*]/g, (markup) => (markup.length > 1 ? code(markup) : `\\${markup}`));
}

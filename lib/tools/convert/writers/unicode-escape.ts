/** `\u00e9` for `é`, as JSON, JavaScript, YAML and Java all read it. `character` is one UTF-16 code unit. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

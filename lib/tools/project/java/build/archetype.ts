// The files of a Maven archetype are Velocity templates. Filled in with sample values, they are a project like any other.
const TEMPLATE_FOLDER = /[\\/]archetype-resources[\\/]/;
const ASSIGNMENT = /^[ \t]*#set\s*\(\s*\$(\w+)\s*=\s*(["'])(.*)\2\s*\)/gm;
const SAMPLES = {
  package: 'archetype.sample',
  packageInPathFormat: 'archetype/sample',
  groupId: 'archetype',
  artifactId: 'sample',
};

export function isTemplate(file: string): boolean {
  return TEMPLATE_FOLDER.test(file);
}

/** Each line keeps its number, so the XML declaration, which would no longer come first, is left out. */
export function filledIn(template: string): string {
  const assigned = Array.from(template.matchAll(ASSIGNMENT), ([, name, , value]) => [name!, value!] as const);
  const values = new Map([...Object.entries(SAMPLES), ...assigned]);
  return template
    .replace(ASSIGNMENT, '')
    .replace(/^[ \t]*#(if|else|elseif|end|#).*|<\?xml\s.*?\?>/gm, '')
    .replace(/\$\{(\w+)\}/g, (token, name: string) => values.get(name) ?? token);
}

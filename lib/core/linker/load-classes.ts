import type { ClassRegistry } from '../classes/registry/class-registry.js';
import type { Definition, Value } from '../definitions/definition.js';
import { textToRead } from '../definitions/literal-text.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import { someValueOf } from '../definitions/walk.js';
import { diagnosticsOf } from '../diagnostics/beans-error.js';
import type { Place } from '../diagnostics/source.js';
import { hasExpression, namesIn, parseTemplate } from '../expression/template.js';
import { givenValueOf } from '../definitions/given.js';

/** The classes that a twin will look up, given the text of its properties and the bean's name. */
export type NamedClasses = (
  textOf: (property: string) => string | undefined,
  beanName: string | undefined,
) => (string | undefined)[];

/** Text that may go to a target which takes a class: `./cache.ts#Cache`, or a name in a mapped package. */
const CLASS_NAME = /^(\.\.?\/[^\s#]+#[\w$]+|([a-z]\w*\.)+[A-Z][\w$]*)$/;

/**
 * Imports the modules of every class that the definitions name, so that linking and `getBean` need not wait. Tells
 * whether an expression stands in the place of some class name.
 */
export async function loadClasses(registry: BeanDefinitionRegistry, classes: ClassRegistry): Promise<boolean> {
  const wanted: Wanted[] = [];
  const wantIn = (value: Value): void => {
    if (value.kind === 'bean') wantOwn(value.definition, value.id, wanted);
    else if (value.kind === 'export') want('load', value.name, value.at, wanted);
    else if (value.kind === 'typed' || value.kind === 'autowired') want('loadType', value.type, value.at, wanted);
    else if (value.kind === 'text')
      for (const each of classNamesIn(textToRead(value))) want('load', each, value.at, wanted);
  };
  registry.definitions.forEach((definition, name) => {
    wantOwn(definition, name, wanted);
    someValueOf(definition, wantIn);
  });
  const unknown = new Set<string>();
  let hasExpressions = false;
  // One after another, so that the modules' side effects come in the order of the definitions.
  for (const each of wanted) {
    if (each.how === 'ask') {
      for (const name of classesNamedBy(each.twin, each.name, registry, classes))
        want('load', name, each.twin.at, wanted);
      continue;
    }
    const { how, name, from } = each;
    if (hasExpression(name)) {
      hasExpressions = true;
      for (const used of classNamesIn(name)) wanted.push({ how: 'load', name: used, from });
      continue;
    }
    if (unknown.size > 0 && unknown.has(`${how} ${name} ${from}`)) continue;
    const loading = classes[how](name, from);
    if (loading) await loading;
    // The registry remembers only what it has found, and looking in vain is what costs most.
    if (!classes.isFound(name, from)) unknown.add(`${how} ${name} ${from}`);
  }
  return hasExpressions;
}

type Wanted =
  | { readonly how: 'load' | 'loadType'; readonly name: string; readonly from: string | undefined }
  | { readonly how: 'ask'; readonly name: string | undefined; readonly twin: Definition };

function want(how: 'load' | 'loadType', name: unknown, at: Place | undefined, wanted: Wanted[]): void {
  if (typeof name === 'string' && !name.includes('${')) wanted.push({ how, name, from: at?.source.file });
}

function wantOwn(definition: Definition, name: string | undefined, wanted: Wanted[]): void {
  want('load', definition.class, definition.places.class ?? definition.at, wanted);
  const given = givenValueOf(definition);
  if (given?.kind === 'export') want('load', given.name, given.at, wanted);
  for (const { type, at } of definition.args) want('loadType', type, at, wanted);
  if (isTwin(definition.class) || definition.parent) wanted.push({ how: 'ask', name, twin: definition });
}

/** A twin such as FieldRetrievingFactoryBean is given classes as text, and says which in its static `namedClasses`. */
function classesNamedBy(
  written: Definition,
  name: string | undefined,
  registry: BeanDefinitionRegistry,
  classes: ClassRegistry,
): readonly unknown[] {
  try {
    const { class: named, properties } =
      name !== undefined && registry.definition(name) === written
        ? registry.merged(name)
        : registry.mergeInner(written);
    if (!isTwin(named)) return [];
    const textOf = (property: string): string | undefined => {
      const value = properties.find((each) => each.name === property)?.value;
      return value?.kind === 'text' ? value.text.trim() : undefined;
    };
    return (
      (classes.lookUp(named)?.value as { namedClasses?: NamedClasses } | undefined)?.namedClasses?.(textOf, name) ?? []
    );
  } catch (thrown) {
    // Linking the bean reports it.
    diagnosticsOf(thrown);
    return [];
  }
}

function isTwin(named: unknown): named is string {
  return typeof named === 'string' && named.startsWith('org.springframework.');
}

function classNamesIn(text: string): readonly string[] {
  if (!hasExpression(text)) return CLASS_NAME.test(text) ? [text] : [];
  try {
    return namesIn(parseTemplate(text)).classes;
  } catch (thrown) {
    // Linking the bean reports it.
    diagnosticsOf(thrown);
    return [];
  }
}

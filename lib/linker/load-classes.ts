import type { ClassRegistry } from '../classes/class-registry.js';
import type { Definition, Value } from '../definitions/definition.js';
import type { BeanDefinitionRegistry } from '../definitions/registry.js';
import { valuesOf } from '../definitions/walk.js';
import { diagnosticsOf } from '../diagnostics/beans-error.js';
import type { Place } from '../diagnostics/source.js';
import { hasExpression, namesIn, parseTemplate } from '../expression/template.js';

/** The classes that a twin will look up, given the text of its properties and the bean's name. */
export type NamedClasses = (
  textOf: (property: string) => string | undefined,
  beanName: string | undefined,
) => (string | undefined)[];

/** Text that may go to a target which takes a class: `./cache.ts#Cache`, or a name in a mapped package. */
const CLASS_NAME = /^(\.\.?\/[^\s#]+#[\w$]+|([a-z]\w*\.)+[A-Z][\w$]*)$/;

/** Imports the modules of every class that the definitions name, so that linking and `getBean` need not wait. */
export async function loadClasses(registry: BeanDefinitionRegistry, classes: ClassRegistry): Promise<void> {
  const asked = new Set<string>();
  const loads: (() => Promise<void> | undefined)[] = [];
  const want = (how: 'load' | 'loadType', name: unknown, at: Place | undefined): void => {
    if (typeof name !== 'string' || name.includes('${')) return;
    const key = `${how}\0${name}\0${at?.source.file}`;
    if (!asked.has(key)) loads.push(() => classes[how](name, at?.source.file));
    asked.add(key);
  };
  const wantOwn = (definition: Definition, name: string | undefined): void => {
    want('load', definition.class, definition.places.class ?? definition.at);
    for (const { type, at } of definition.args) want('loadType', type, at);
    if (!isTwin(definition.class) && !definition.parent) return;
    loads.push(() => {
      for (const each of classesNamedBy(definition, name, registry, classes)) want('load', each, definition.at);
      return undefined;
    });
  };

  for (const name of registry.getBeanDefinitionNames()) {
    const definition = registry.definition(name)!;
    wantOwn(definition, name);
    for (const value of valuesOf(definition)) {
      if (value.kind === 'bean') wantOwn(value.definition, value.id);
      else if (value.kind === 'typed' || value.kind === 'autowired') want('loadType', value.type, value.at);
      else for (const each of classNamesIn(value)) want('load', each, value.at);
    }
  }
  // One after another, so that the modules' side effects come in the order of the definitions.
  for (const load of loads) {
    const loading = load();
    if (loading) await loading;
  }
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

function classNamesIn(value: Value): readonly string[] {
  if (value.kind !== 'text') return [];
  if (!hasExpression(value.text)) return CLASS_NAME.test(value.text) ? [value.text] : [];
  try {
    return namesIn(parseTemplate(value.text)).classes;
  } catch (thrown) {
    // Linking the bean reports it.
    diagnosticsOf(thrown);
    return [];
  }
}

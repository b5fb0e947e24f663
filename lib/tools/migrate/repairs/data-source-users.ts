// A template or a transaction manager takes only a real data source. Where the project has none, an empty one stands in.
import type { Definition, Value } from '../../../core/definitions/definition.js';
import type { BeanSpec, Entry } from '../../../core/definitions/document.js';
import { toDefinition } from '../../../core/definitions/normalize.js';
import { placeOf } from '../../../core/definitions/places.js';
import { isPlainObject } from '../../../core/definitions/plain-data.js';
import { warning } from '../../../core/diagnostics/diagnostic.js';
import { CLASS_NAMES, DATA_SOURCE_NAMES } from '../../../extensions/sql/class-names.js';
import type { ProjectBeans } from '../beans/declared-beans.js';
import { isElement, slotsIn, withComment, type DocumentNode } from '../beans/document-edits.js';
import { withInnerBeans } from '../beans/interpret-entry.js';
import { STAND_IN_CLASS } from '../beans/stand-ins.js';
import type { Workspace } from '../workspace.js';
import type { BuiltInClasses } from './built-in-classes.js';
import { IN_MEMORY } from './databases.js';

const SHARED = 'dataSource.standIn';

function emptyDatabase(): BeanSpec {
  return { class: DATA_SOURCE_NAMES[0]!, properties: { url: IN_MEMORY } };
}

/** Gives the entry that is to be added, if one is. */
export function supplyDataSources(declared: ProjectBeans, twins: BuiltInClasses, { findings }: Workspace): Entry[] {
  const todo = 'TODO: an empty database in memory stands in; give it the URL of the real one';
  const added: Entry[] = [];

  const isTwin = (definition: Definition): boolean => {
    const { class: className, properties } = declared.merged(definition).at(-1)!;
    const fallback = className === CLASS_NAMES.lookUp && properties.find(({ name }) => name === 'defaultObject');
    return fallback ? makeReal(fallback.value) : twins.has(String(className));
  };
  /** Turns the stand-ins among the value's beans into data sources. False if another is of the project's own class. */
  const makeReal = (value: Value): boolean => {
    if (value.kind === 'bean') return isTwin(value.definition);
    const targets = value.kind === 'ref' ? declared.named(value.name) : [];
    for (const { entry, definition } of targets.filter((each) => each.definition.class === STAND_IN_CLASS)) {
      delete (entry as DocumentNode).args;
      Object.assign(withComment(entry, todo), emptyDatabase());
      Object.assign(definition, toDefinition(entry as BeanSpec));
    }
    return targets.every(({ definition }) => isTwin(definition));
  };

  for (const { name, entry, definition: outer } of declared.declarations) {
    for (const value of withInnerBeans(outer).flatMap((each) => dataSourcesOf(each, declared, twins))) {
      if (makeReal(value)) continue;
      if (added.length === 0) added.push(withComment({ id: SHARED, ...emptyDatabase() }, todo));
      pointAtShared(entry, value);
      const message = `"${name}" is given a data source of a class that has no twin, so "${SHARED}" stands in for that`;
      findings.push(warning('stand-in', value.at, { message, subject: name, hint: 'give the stand-in a JDBC URL' }));
    }
  }
  for (const entry of added) {
    const definition = toDefinition(entry as BeanSpec);
    declared.add({ name: SHARED, aliases: [], definition, entry, file: undefined, isActive: true });
  }
  return added;
}

function dataSourcesOf(definition: Definition, declared: ProjectBeans, twins: BuiltInClasses): Value[] {
  const className = String(declared.merged(definition).at(-1)!.class);
  if (!twins.has(className) || !className.startsWith('org.springframework.jdbc.')) return [];
  const properties = definition.properties.filter(({ name }) => /^(target)?dataSource$/i.test(name));
  const args = /(Template|Client|Manager|Proxy)$/.test(className) ? definition.args.slice(0, 1) : [];
  return [...properties, ...args].map(({ value }) => value);
}

function pointAtShared(entry: Entry, value: Value): void {
  if (isElement(entry)) Object.assign(entry, { attributes: { ...entry.attributes, 'data-source': SHARED } });
  for (const { holder, key, value: node } of isElement(entry) ? [] : slotsIn(entry)) {
    if (!isPlainObject(node)) continue;
    const isInner =
      value.kind === 'bean' && isPlainObject(node.$bean) && placeOf(node.$bean)?.start === value.definition.at?.start;
    if (isInner || (value.kind === 'ref' && node.$ref === value.name)) holder[key] = { $ref: SHARED };
  }
}

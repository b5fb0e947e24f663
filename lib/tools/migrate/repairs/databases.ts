// Keeps what a project says of its databases, and lets it start before any of them is there.
import type { Entry } from '../../../core/definitions/document.js';
import { placeOf } from '../../../core/definitions/places.js';
import { isPlainObject } from '../../../core/definitions/plain-data.js';
import { isError, note, warning } from '../../../core/diagnostics/diagnostic.js';
import { childElements, localName, namespaceOf } from '../../../core/formats/foreign.js';
import { conventionalNamespace } from '../../../core/formats/namespaces.js';
import { CLASS_NAMES, DATA_SOURCE_NAMES } from '../../../extensions/sql/class-names.js';
import { DRIVER_PACKAGES } from '../../../extensions/sql/drivers/open-driver.js';
import { keysOf } from '../../../extensions/sql/jndi.js';
import { readSettings } from '../../../extensions/sql/settings/properties.js';
import type { ProjectBeans } from '../beans/declared-beans.js';
import { attributeOf, elementsIn, nodeOf, withComment, type DocumentNode } from '../beans/document-edits.js';
import { withInnerBeans } from '../beans/interpret-entry.js';
import type { Placeholders } from '../properties/placeholders.js';
import type { Workspace } from '../workspace.js';

const RUN_SCRIPTS = 'database.initialize';
export const IN_MEMORY = 'jdbc:sqlite::memory:';

/** Before the entry is interpreted: scripts wait to be turned on, and a look-up falls back on a stand-in. */
export function deferDatabaseWork(entry: Entry, { findings, java }: Workspace): void {
  const enabled = java ? `\${${RUN_SCRIPTS}:false}` : 'false';
  const change = (node: object, message: string, hint: string): void => {
    withComment(node, `TODO: ${hint}`);
    findings.push(note('migration-change', placeOf(node), { message, hint }));
  };
  const deferScripts = (node: object): void =>
    change(
      node,
      'its SQL scripts are turned off',
      `once the database is there and takes their SQL, set ${java ? `the property ${RUN_SCRIPTS}` : 'enabled'} to true`,
    );
  const standInFor = (node: object, jndiName: string): string => {
    const key = keysOf(jndiName).at(-1)!;
    const hint = `set the property ${key}, to a JDBC URL for a data source, and remove the default`;
    change(node, `a stand-in answers the JNDI name "${jndiName}" for now`, hint);
    return `${key.replace(/[^\w.]/g, '')}.standIn`;
  };

  for (const element of elementsIn(entry)) {
    const set = (name: string, value: string): unknown =>
      Object.assign(element, { attributes: { ...element.attributes, [name]: value } });
    const isIn = (prefix: string): boolean => namespaceOf(element) === conventionalNamespace(prefix);
    if (isIn('jdbc') && childElements(element).length > 0 && attributeOf(element, 'enabled') !== 'false') {
      set('enabled', enabled);
      deferScripts(element);
    }
    const jndiName = isIn('jee') && localName(element) === 'jndi-lookup' && attributeOf(element, 'jndi-name');
    if (jndiName && !attributeOf(element, 'default-ref') && attributeOf(element, 'default-value') === undefined) {
      set('default-ref', standInFor(element, jndiName));
    }
  }
  const { class: className, properties } = entry as DocumentNode;
  if (!isPlainObject(properties)) return;
  if (className === CLASS_NAMES.lookUp && typeof properties.jndiName === 'string') {
    properties.defaultObject ??= { $ref: standInFor(entry, properties.jndiName) };
  } else if (className === CLASS_NAMES.initializer || className === CLASS_NAMES.embedded) {
    properties.enabled = java ? enabled : false;
    deferScripts(entry);
  }
}

/** Takes off what a data source would refuse. Gives the packages of the drivers, with their versions. */
export function fitDataSources(
  declared: ProjectBeans,
  placeholders: Placeholders,
  { findings }: Workspace,
): Record<string, string> {
  const packages = {};
  for (const { entry, definition: outer } of declared.declarations) {
    for (const written of withInnerBeans(outer)) {
      const merged = declared.merged(written).at(-1)!;
      // A stand-in has no place in any file.
      const isStandIn = merged.class === DATA_SOURCE_NAMES[0] && !written.at;
      if (isStandIn || merged.class === CLASS_NAMES.embedded) Object.assign(packages, DRIVER_PACKAGES.sqlite);
      const isConfigured = [...DATA_SOURCE_NAMES, CLASS_NAMES.hikariConfig].includes(merged.class as string);
      const bean = isConfigured && !merged.abstract && merged.args.length === 0 && nodeOf(entry, written);
      if (!bean) continue;
      const values: Record<string, string> = {};
      for (const { name, value } of merged.properties) {
        const text = value.kind === 'text' ? value.text : '';
        if (/url$/i.test(name)) placeholders.improveGuess(text, IN_MEMORY);
        values[name] = placeholders.resolve(text).trim();
      }
      const properties = (bean.properties ??= {}) as DocumentNode;
      // A refused URL hides the other problems, so it is read again after each change.
      for (let problem; (problem = readSettings(values).problems.find(isError));) {
        const { property, message, hint } = problem;
        const was = properties[property];
        if (was !== undefined) withComment(bean, `TODO: its ${property} was ${JSON.stringify(was)}`);
        const isUrl = /url$/i.test(property);
        if (isUrl) properties[property] = values[property] = IN_MEMORY;
        else [properties, values].forEach((each) => delete each[property]);
        const outcome = isUrl ? 'an empty database in memory stands in' : `${property} was taken off`;
        const at = merged.properties.find(({ name }) => name === property)?.at ?? written.at;
        findings.push(warning('no-equivalent', at, { message: `${message}, so ${outcome}`, subject: property, hint }));
      }
      Object.assign(packages, DRIVER_PACKAGES[readSettings(values).settings!.kind]);
    }
  }
  return packages;
}

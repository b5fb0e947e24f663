// Property editors become converters, and a converter is registered for a class.
import { namedType } from '../../../core/classes/types/named-types.js';
import type { Definition } from '../../../core/definitions/definition.js';
import { isPlainObject } from '../../../core/definitions/plain-data.js';
import { warning } from '../../../core/diagnostics/diagnostic.js';
import { isList } from '../../../core/formats/records.js';
import type { ProjectBeans } from '../beans/declared-beans.js';
import { nodeOf, withComment, type DocumentNode } from '../beans/document-edits.js';
import { withInnerBeans } from '../beans/interpret-entry.js';
import { propertyValue } from '../properties/resources.js';
import type { Workspace } from '../workspace.js';

function isEditorConfigurer(definition: Definition): boolean {
  return definition.class === 'org.springframework.beans.factory.config.CustomEditorConfigurer';
}

/** The names of the types that a configurer has editors for. */
export function editedTypes(definition: Definition): string[] {
  const editors = propertyValue(definition, 'customEditors');
  return editors && 'entries' in editors
    ? editors.entries.flatMap(([key]) => (key.kind === 'text' ? key.text : []))
    : [];
}

/** Text, numbers and arrays are no classes here, so nothing would ever ask for their editors. */
export function removeUnusableEditors({ declarations }: ProjectBeans, { findings }: Workspace): void {
  for (const { entry, definition: outer } of declarations) {
    for (const definition of withInnerBeans(outer).filter(isEditorConfigurer)) {
      const bean = nodeOf(entry, definition);
      for (const type of editedTypes(definition).filter((each) => !isClass(each.trim()))) {
        if (!bean || !removeKey((bean.properties as DocumentNode | undefined)?.customEditors, type)) continue;
        withComment(bean, `TODO: it also had an editor for ${type}`);
        const message = `the editor for ${type} was taken off, since only a class can have one`;
        const hint = 'convert the text in the setter or the constructor that takes it';
        findings.push(warning('no-equivalent', definition.at, { message, subject: type, hint }));
      }
    }
  }
}

function isClass(name: string): boolean {
  return !name.endsWith('[]') && (namedType(name)?.kind ?? 'class') === 'class';
}

function removeKey(map: unknown, key: string): boolean {
  const entries = isPlainObject(map) ? (map.$map ?? map.$props) : undefined;
  if (isPlainObject(entries)) return Object.hasOwn(entries, key) && delete (entries as DocumentNode)[key];
  const index = isList(entries) ? entries.findIndex((pair) => isList(pair) && pair[0] === key) : -1;
  if (index >= 0) (entries as unknown[]).splice(index, 1);
  return index >= 0;
}

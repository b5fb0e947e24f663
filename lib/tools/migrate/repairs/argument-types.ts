// In Java a bean of the application may be a Map, a String or a File. The class that is written for it is none of them.
import { namedType } from '../../../core/classes/types/named-types.js';
import type { Definition, Value } from '../../../core/definitions/definition.js';
import { note } from '../../../core/diagnostics/diagnostic.js';
import { isList } from '../../../core/formats/records.js';
import type { ProjectBeans } from '../beans/declared-beans.js';
import { nodeOf, type DocumentNode } from '../beans/document-edits.js';
import { withInnerBeans } from '../beans/interpret-entry.js';
import type { BuiltInClasses } from './built-in-classes.js';
import type { Workspace } from '../workspace.js';

/** Takes such a `type` off each argument that passes one generated class to another. */
export function removeUnmetTypes(declared: ProjectBeans, twins: BuiltInClasses, { findings }: Workspace): void {
  const isGenerated = (definition: Definition): boolean =>
    declared.merged(definition).some((each) => !twins.has(String(each.class)));
  const isBuiltIn = (type: string): boolean =>
    twins.has(type) || !['any', 'array', 'set', undefined].includes(namedType(type)?.kind);
  const beansIn = (value: Value): Definition[] => {
    if (value.kind === 'bean') return [value.definition];
    return value.kind === 'ref' ? declared.named(value.name).map(({ definition }) => definition) : [];
  };

  for (const { entry, definition: outer } of declared.declarations) {
    for (const definition of withInnerBeans(outer).filter(isGenerated)) {
      for (const [index, arg] of definition.args.entries()) {
        if (arg.type === undefined || !isBuiltIn(arg.type) || !beansIn(arg.value).some(isGenerated)) continue;
        const written = nodeOf(entry, definition)?.args;
        if (!isList(written)) continue;
        const message = `type="${arg.type}" was taken off an argument, since the bean's new class is not one`;
        findings.push(note('migration-change', arg.at, { message }));
        delete (written[index] as DocumentNode).$type;
        Object.assign(arg, { type: undefined });
      }
    }
  }
}

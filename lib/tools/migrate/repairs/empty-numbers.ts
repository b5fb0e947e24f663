// Spring gives null to an Integer or its like for empty text. Beanwire refuses that text, so the null is written out.
import { isPlainObject } from '../../../core/definitions/plain-data.js';
import { propertySetBy } from '../../java/declarations.js';
import type { ProjectBeans } from '../beans/declared-beans.js';
import { nodeOf, type DocumentNode } from '../beans/document-edits.js';
import { withInnerBeans } from '../beans/interpret-entry.js';
import type { Workspace } from '../workspace.js';

const BOXED = /^(Integer|Long|Short|Byte|Float|Double|Boolean)$/;
const EMPTY_BY_DEFAULT = /^(\$\{[^{}:]+:)\}$/;

export function replaceEmptyNumbers(declared: ProjectBeans, { java }: Workspace): void {
  for (const { entry, definition: outer } of declared.declarations) {
    for (const definition of withInnerBeans(outer)) {
      for (const { name, value } of definition.properties) {
        if (!java || value.kind !== 'text' || !(value.text === '' || EMPTY_BY_DEFAULT.test(value.text))) continue;
        const type = java.find(String(declared.merged(definition).at(-1)!.class));
        const targets = (type ? java.lineageOf(type).classes : []).flatMap(({ methods, fields }) => [
          ...methods.filter((each) => propertySetBy(each) === name).map(({ parameters }) => parameters[0]!),
          ...fields.filter((each) => each.name === name),
        ]);
        const properties = (definition === outer ? (entry as DocumentNode) : nodeOf(entry, definition))?.properties;
        if (!BOXED.test(targets[0]?.type.name ?? '') || !isPlainObject(properties)) continue;
        (properties as DocumentNode)[name] =
          value.text === '' ? null : value.text.replace(EMPTY_BY_DEFAULT, '$1#{null}}');
      }
    }
  }
}

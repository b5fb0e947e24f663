import type { ForeignAttribute, ForeignElement } from '../../definitions/document.js';
import { placeOf } from '../../definitions/places.js';
import { error, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Place } from '../../diagnostics/source.js';

/** An ignored `<tx:annotation-driven/>` would lose data, so what no handler took stops the bean or the start. */
export function unhandledElement(node: ForeignElement | ForeignAttribute, at?: Place, hint?: string): Diagnostic {
  const [name, shown] = '$element' in node ? [node.$element, `<${node.$element}>`] : [node.$attribute, node.$attribute];
  const namespace = node.namespace === undefined ? 'its namespace' : node.namespace;
  return error('unhandled-element', placeOf(node) ?? at, {
    message: `nothing handles ${shown}`,
    subject: name,
    hint:
      hint ?? `replace it with plain beans, or use an extension for ${namespace}, by --extension or in package.json`,
  });
}

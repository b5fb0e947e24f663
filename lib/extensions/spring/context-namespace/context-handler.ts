import { localName } from '../../../core/formats/foreign.js';
import type { NamespaceHandler } from '../../../core/loader/namespace-handler.js';
import { unknownElement } from '../element-reader.js';
import { annotationConfig, componentScan } from './decorator-elements.js';
import { propertyOverride, propertyPlaceholder } from './property-elements.js';

type Parser = NonNullable<NamespaceHandler['parse']>;

const decline: Parser = () => false;

/** Every element of the namespace. Those that Node has no counterpart of are declined, and so count as unhandled. */
const PARSERS: ReadonlyMap<string, Parser> = new Map<string, Parser>([
  ['property-placeholder', propertyPlaceholder],
  ['property-override', propertyOverride],
  ['annotation-config', annotationConfig],
  ['component-scan', componentScan],
  ['load-time-weaver', decline],
  ['spring-configured', decline],
  ['mbean-export', decline],
  ['mbean-server', decline],
]);

/** Spring's `context:` namespace. */
export const contextHandler: NamespaceHandler = {
  parse(element, context) {
    const parser = PARSERS.get(localName(element));
    if (!parser) throw unknownElement(element, [...PARSERS.keys()]);
    return parser(element, context);
  },
};

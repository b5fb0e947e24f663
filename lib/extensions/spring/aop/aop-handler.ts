import type { ForeignElement } from '../../../core/definitions/document.js';
import { placeOf } from '../../../core/definitions/places.js';
import { failure } from '../../../core/diagnostics/beans-error.js';
import { localName } from '../../../core/formats/foreign.js';
import type { NamespaceHandler } from '../../../core/loader/namespace-handler.js';
import { ElementReader, unknownElement } from '../element-reader.js';
import { parseAspectJAutoProxy } from './aspectj-autoproxy.js';
import { parseConfig } from './config-element.js';
import { scopedProxyFor } from './scoped-proxy.js';

const ELEMENTS = ['config', 'scoped-proxy', 'aspectj-autoproxy', 'spring-configured'];

/** Spring's `aop:` namespace. */
export const aopHandler: NamespaceHandler = {
  parse(element, context) {
    const name = localName(element);
    if (name === 'spring-configured') return false;
    if (name === 'aspectj-autoproxy' && !context.isNested) return parseAspectJAutoProxy(element, context);
    if (name !== 'config' || context.isNested) throw misplaced(element);
    return parseConfig(element, context);
  },

  decorate(node, bean, context) {
    if (!('$element' in node)) return false;
    if (localName(node) !== 'scoped-proxy') throw misplaced(node);
    const reader = new ElementReader(node, ['proxy-target-class']);
    reader.flag('proxy-target-class');
    reader.requireEmpty();
    return scopedProxyFor(bean, (target) => context.register(target), context.isNested ? '' : bean.id);
  },
};

function misplaced(element: ForeignElement): Error {
  const name = localName(element);
  if (!ELEMENTS.includes(name)) return unknownElement(element, ELEMENTS);
  const where = name === 'scoped-proxy' ? 'inside a <bean>' : 'directly inside <beans>';
  return failure('unknown-element', placeOf(element), { message: `<${element.$element}> belongs ${where}` });
}

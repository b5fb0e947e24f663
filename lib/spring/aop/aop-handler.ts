import type { BeanSpec, ForeignElement } from '../../definitions/document.js';
import { locate, placeOf } from '../../definitions/places.js';
import { failure } from '../../diagnostics/beans-error.js';
import { localName } from '../../formats/foreign.js';
import type { NamespaceContext, NamespaceHandler } from '../../loader/namespace-handler.js';
import { ElementReader, unknownElement } from '../element-reader.js';
import { twinSpec } from '../twin-spec.js';
import { AOP_PACKAGE, parseConfig } from './config-element.js';

const ELEMENTS = ['config', 'scoped-proxy', 'aspectj-autoproxy', 'spring-configured'];

/** Spring's `aop:` namespace. */
export const aopHandler: NamespaceHandler = {
  parse(element, context) {
    const name = localName(element);
    if (name === 'aspectj-autoproxy' || name === 'spring-configured') return false;
    if (name !== 'config' || context.isNested) throw misplaced(element);
    return parseConfig(element, context);
  },

  decorate(node, bean, context) {
    if (!('$element' in node)) return false;
    if (localName(node) !== 'scoped-proxy') throw misplaced(node);
    return scopedProxy(node, bean, context);
  },
};

/** The bean moves to `scopedTarget.name`, and a proxy takes its name and its part in autowiring. */
function scopedProxy(element: ForeignElement, bean: BeanSpec, context: NamespaceContext): BeanSpec {
  const reader = new ElementReader(element, ['proxy-target-class']);
  reader.flag('proxy-target-class');
  reader.requireEmpty();
  const { id, primary, autowireCandidate, qualifiers, order, role } = bean;
  const hidden = {
    id: id && !context.isNested ? `scopedTarget.${id}` : undefined,
    primary: false,
    autowireCandidate: false,
  };
  // A spread would lose the places.
  const descriptors = { ...Object.getOwnPropertyDescriptors(bean), ...Object.getOwnPropertyDescriptors(hidden) };
  const targetName = context.register(Object.defineProperties({}, descriptors));
  const proxy = twinSpec(`${AOP_PACKAGE}.scope.ScopedProxyFactoryBean`, reader, {
    targetBeanName: [{ $idref: targetName }],
  });
  return locate({ ...proxy, primary, autowireCandidate, qualifiers, order, role }, placeOf(bean));
}

function misplaced(element: ForeignElement): Error {
  const name = localName(element);
  if (!ELEMENTS.includes(name)) return unknownElement(element, ELEMENTS);
  const where = name === 'scoped-proxy' ? 'inside a <bean>' : 'directly inside <beans>';
  return failure('unknown-element', placeOf(element), { message: `<${element.$element}> belongs ${where}` });
}

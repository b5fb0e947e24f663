import { locate, placeOf, type BeanSpec } from '../../../extension.js';

export const TARGET_PREFIX = 'scopedTarget.';

/**
 * Moves a bean to `scopedTarget.name`, and gives the definition of the proxy that takes its name and its part in
 * autowiring. `register` gives the name that it used, and makes one up for a bean that has none.
 */
export function scopedProxyFor(bean: BeanSpec, register: (target: BeanSpec) => string, name = bean.id): BeanSpec {
  const { primary, fallback, autowireCandidate, defaultCandidate, qualifiers, order, role } = bean;
  const hidden = {
    id: name ? TARGET_PREFIX + name : undefined,
    aliases: undefined,
    primary: false,
    autowireCandidate: false,
  };
  // A spread would lose the places.
  const descriptors = { ...Object.getOwnPropertyDescriptors(bean), ...Object.getOwnPropertyDescriptors(hidden) };
  const properties = { targetBeanName: { $idref: register(Object.defineProperties({}, descriptors)) } };
  const proxy = { class: 'org.springframework.aop.scope.ScopedProxyFactoryBean', properties };
  return locate(
    { ...proxy, primary, fallback, autowireCandidate, defaultCandidate, qualifiers, order, role },
    placeOf(bean),
  );
}

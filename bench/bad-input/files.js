// Builds the text of bean files.
const PREFIXES = ['p', 'util', 'context', 'aop'].map(
  (each) => `xmlns:${each}="http://www.springframework.org/schema/${each}"`,
);

export const CLASSES = `export class Thing { label = ""; size = 0; peer = null; items = null; work() {} }
export class Needy { static beanTypes = { args: { peer: class Absent {} } }; constructor(peer) {} }
export class Rival { static beanTypes = { args: { peer: Rival } }; constructor(peer) {} }`;

export function xml(body, doctype = '') {
  const root = `beans xmlns="http://www.springframework.org/schema/beans" ${PREFIXES.join(' ')} xmlns:bw="urn:beanwire"`;
  return `${doctype}<${root}>\n<bw:classes package="app" path="./classes.mjs"/>\n${body}\n</beans>\n`;
}

export const times = (count, item) => Array.from({ length: count }, (_, index) => item(index)).join('\n');

/** As many items as fit in so many bytes, less some room for what goes around them. */
export function filling(bytes, item) {
  const items = [];
  for (let left = bytes - 1000; left > 0; left -= items.at(-1).length) items.push(item(items.length));
  return items.join('');
}

export const bean = (index, attributes = '', content = '') =>
  `<bean id="service${index}" class="app.Thing" ${attributes}>${content}</bean>`;

export const labelled = (text) => xml(bean(0, '', `<property name="label" value="${text}"/>`));
export const holding = (value) => xml(bean(0, '', `<property name="items">${value}</property>`));
export const nested = (open, close, depth, core = '') => open.repeat(depth) + core + close.repeat(depth);

export const aspect = (pointcuts) =>
  `<aop:config><aop:aspect ref="service0">${pointcuts
    .map((pointcut) => `<aop:before method="work" pointcut="${pointcut}"/>`)
    .join('\n')}</aop:aspect></aop:config>`;

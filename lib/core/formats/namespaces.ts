const SPRING = 'http://www.springframework.org/schema/';

export const BEANS_NAMESPACE = `${SPRING}beans`;
export const P_NAMESPACE = `${SPRING}p`;
export const C_NAMESPACE = `${SPRING}c`;
export const BEANWIRE_NAMESPACE = 'urn:beanwire';
export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

const SPRING_PREFIX = /^(aop|beans|c|cache|context|jdbc|jee|jms|lang|mvc|oxm|p|task|tx|util|websocket)$/;
const OTHER_PREFIXES = new Map([
  ['', BEANS_NAMESPACE],
  ['bw', BEANWIRE_NAMESPACE],
  ['web', `${BEANWIRE_NAMESPACE}:web`],
  ['xml', XML_NAMESPACE],
  ['xmlns', XMLNS_NAMESPACE],
  ['xsi', XSI_NAMESPACE],
]);

/** What a prefix means where nothing declares it, so that YAML and JSON need not spell out the usual URIs. */
export function conventionalNamespace(prefix: string): string | undefined {
  return SPRING_PREFIX.test(prefix) ? SPRING + prefix : OTHER_PREFIXES.get(prefix);
}

export function prefixOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf(':')));
}

export function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

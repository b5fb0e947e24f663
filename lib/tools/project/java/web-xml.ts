import type { ForeignElement } from '../../../core/definitions/document.js';
import { placeOf } from '../../../core/definitions/places.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { DEFAULT_LIMITS } from '../../../core/diagnostics/limits.js';
import type { Place } from '../../../core/diagnostics/source.js';
import { childElements, localName, textOf } from '../../../core/formats/foreign.js';
import { openForeign } from '../../../core/formats/xml/foreign-element.js';
import { scanXml } from '../../../core/formats/xml/scanner.js';
import { FileResource } from '../../../core/resources/file-resource.js';

export interface ContextLocation {
  readonly location: string;
  /** The servlet's name, or empty for the root context. */
  readonly context: string;
  readonly at: Place | undefined;
}

const SPRING_ITSELF = /\.(ContextLoaderListener|ContextLoaderServlet|DispatcherServlet)$/;

/** The bean files that a `web.xml` names or implies, and a warning for each other thing that it starts. */
export function contextsOf(
  file: string,
  findings: Diagnostic[],
): { locations: ContextLocation[]; others: Diagnostic[] } {
  const parts = partsOf(file, findings);
  const named = (name: string): ForeignElement[] => parts.filter((part) => localName(part) === name);
  const classOf = (part: ForeignElement): string => childText(part, `${localName(part)}-class`);
  const started = ['listener', 'filter', 'servlet'].flatMap(named).filter(classOf);
  const loader = started.find((part) => classOf(part).includes('ContextLoader'));
  const servlets = started.filter((part) => classOf(part).endsWith('DispatcherServlet'));

  const locations = [
    ...locationsIn(named('context-param'), '', loader && '/WEB-INF/applicationContext.xml', loader),
    ...servlets.flatMap((servlet) => {
      const name = childText(servlet, 'servlet-name');
      return locationsIn(childElements(servlet), name, `/WEB-INF/${name}-servlet.xml`, servlet);
    }),
  ];
  const others = started
    .filter((part) => !SPRING_ITSELF.test(classOf(part)))
    .map((part) =>
      warning('no-equivalent', placeOf(part), {
        message: `the ${localName(part)} ${classOf(part)} of web.xml was not migrated`,
        hint: 'in Fastify or Express a filter is a hook or middleware, and a servlet is a route',
      }),
    );
  return { locations, others };
}

function locationsIn(
  parameters: readonly ForeignElement[],
  context: string,
  fallback: string | undefined,
  owner: ForeignElement | undefined,
): ContextLocation[] {
  const parameter = parameters.find((each) => childText(each, 'param-name') === 'contextConfigLocation');
  const element = parameter ?? owner;
  const text = parameter ? childText(parameter, 'param-value') : (fallback ?? '');
  return (text.match(/[^\s,;]+/g) ?? []).map((location) => ({ location, context, at: element && placeOf(element) }));
}

function childText(element: ForeignElement, name: string): string {
  const child = childElements(element).find((each) => localName(each) === name);
  return child ? textOf(child).trim() : '';
}

function partsOf(file: string, findings: Diagnostic[]): ForeignElement[] {
  let parts: ForeignElement[] = [];
  try {
    const source = new FileResource(file).source({ limits: DEFAULT_LIMITS });
    const transcript = { diagnostics: findings, comments: undefined };
    scanXml(source, DEFAULT_LIMITS, transcript, (tag) => openForeign(tag, (root) => (parts = childElements(root))));
  } catch (thrown) {
    findings.push(...diagnosticsOf(thrown));
  }
  return parts;
}

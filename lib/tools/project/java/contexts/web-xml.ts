import fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { ForeignElement } from '../../../../core/definitions/document.js';
import { placeOf } from '../../../../core/definitions/places.js';
import type { Diagnostic } from '../../../../core/diagnostics/diagnostic.js';
import type { Place } from '../../../../core/diagnostics/source.js';
import { profileNamesIn } from '../../../../core/environment/profiles.js';
import { childElements, localName, textOf } from '../../../../core/formats/foreign.js';
import type { FileResource } from '../../../../core/resources/file-resource.js';
import { elementsIn } from '../xml-elements.js';
import type { ContextRequest } from './context.js';

export interface WebXml {
  /** The root context, if there is one, and then that of each servlet. */
  readonly contexts: readonly ContextRequest[];
  /** The listeners, filters and servlets that are not Spring's loader or dispatcher. */
  readonly others: readonly { readonly kind: string; readonly class: string; readonly at: Place | undefined }[];
}

const SPRING_ITSELF = /\.(ContextLoaderListener|ContextLoaderServlet|DispatcherServlet)$/;
const LOCATION = 'contextConfigLocation';

export function isWebXml(file: string): boolean {
  return /[\\/]WEB-INF[\\/]web\.xml$/.test(file);
}

export function readWebXml(file: FileResource, faults: Diagnostic[]): WebXml {
  const parts = elementsIn(file, faults);
  const named = (name: string): ForeignElement[] => parts.filter((part) => localName(part) === name);
  const classOf = (part: ForeignElement): string => childText(part, `${localName(part)}-class`);
  const started = ['listener', 'filter', 'servlet'].flatMap(named).filter(classOf);
  const shared = named('context-param');

  const contextOf = (owner: ForeignElement, name: string, own: ForeignElement[], usual: string): ContextRequest => {
    const properties = Object.fromEntries(
      [...shared, ...own].map((each) => [childText(each, 'param-name'), childText(each, 'param-value')]),
    );
    const isSprings = classOf(owner).startsWith('org.springframework.');
    const stated = parameter(own, LOCATION);
    // Another's subclass of the loader may have a default of its own.
    const fallback = isSprings || fs.existsSync(join(dirname(file.location), usual)) ? `/WEB-INF/${usual}` : '';
    const text = stated ? childText(stated, 'param-value') : fallback;
    const locations = (text.match(/[^\s,;]+/g) ?? []).map((location) => ({ location, at: placeOf(stated ?? owner) }));
    const profiles = profileNamesIn(
      properties['spring.profiles.active'] ?? properties['spring.profiles.default'] ?? '',
    );
    const hook = ['parentContextKey', 'contextInitializerClasses', 'globalInitializerClasses'].find(
      (key) => properties[key],
    );
    const doubt = hook ? `the ${hook} of web.xml` : isSprings ? undefined : classOf(owner) || 'the code that loads it';
    return { name, origin: 'web.xml', at: placeOf(owner), locations, profiles, properties, doubt };
  };
  const loader = started.find((part) => classOf(part).includes('ContextLoader')) ?? parameter(shared, LOCATION);
  const root = loader && contextOf(loader, 'root', shared, 'applicationContext.xml');
  const servlets = named('servlet').flatMap((servlet) => {
    const [name, own] = [
      childText(servlet, 'servlet-name'),
      childElements(servlet).filter((each) => localName(each) === 'init-param'),
    ];
    if (!classOf(servlet).endsWith('DispatcherServlet') && !parameter(own, LOCATION)) return [];
    const namespace = parameter(own, 'namespace');
    const usual = `${namespace ? childText(namespace, 'param-value') : `${name}-servlet`}.xml`;
    return { ...contextOf(servlet, name, own, usual), parent: root };
  });
  const others = started
    .filter((part) => !SPRING_ITSELF.test(classOf(part)))
    .map((part) => ({ kind: localName(part), class: classOf(part), at: placeOf(part) }));
  return { contexts: root ? [root, ...servlets] : servlets, others };
}

function parameter(parameters: readonly ForeignElement[], name: string): ForeignElement | undefined {
  return parameters.find((each) => childText(each, 'param-name') === name);
}

function childText(element: ForeignElement, name: string): string {
  const child = childElements(element).find((each) => localName(each) === name);
  return child ? textOf(child).trim() : '';
}

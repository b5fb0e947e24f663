import {
  enableDecorators,
  requestComponents,
  type ProxyMode,
  type TypeFilter,
} from '../../../core/definitions/components.js';
import type { ForeignElement } from '../../../core/definitions/document.js';
import { locate, placeOf } from '../../../core/definitions/places.js';
import { failure } from '../../../core/diagnostics/beans-error.js';
import { childElements, localName } from '../../../core/formats/foreign.js';
import type { NamespaceContext } from '../../../core/loader/namespace-handler.js';
import { ElementReader, unknownElement } from '../element-reader.js';

const FILTERS = ['include-filter', 'exclude-filter'];
const SCAN_ATTRIBUTES = [
  'base-package',
  'resource-pattern',
  'use-default-filters',
  'annotation-config',
  'name-generator',
  'scope-resolver',
  'scoped-proxy',
];

export function annotationConfig(element: ForeignElement, { registry }: NamespaceContext): void {
  new ElementReader(element, []).requireEmpty();
  enableDecorators(registry, placeOf(element));
}

export function componentScan(element: ForeignElement, { registry, defaults }: NamespaceContext): void {
  const reader = new ElementReader(element, SCAN_ATTRIBUTES);
  const children = childElements(element);
  const stray = children.find((child) => !FILTERS.includes(localName(child)));
  if (stray) throw unknownElement(stray, FILTERS);
  const [includeFilters, excludeFilters] = FILTERS.map((name) =>
    children.filter((child) => localName(child) === name).map(filterOf),
  );
  const scan = {
    basePackages: reader.required('base-package'),
    resourcePattern: reader.optional('resource-pattern'),
    useDefaultFilters: reader.flag('use-default-filters'),
    nameGenerator: reader.optional('name-generator'),
    scopeResolver: reader.optional('scope-resolver'),
    scopedProxy: reader.choice('scoped-proxy', ['no', 'interfaces', 'targetClass']) as ProxyMode | undefined,
    includeFilters,
    excludeFilters,
  };
  if (scan.scopeResolver && scan.scopedProxy) {
    const message = 'a scan takes "scope-resolver" or "scoped-proxy", but not both';
    throw failure('invalid-definition', reader.placeOf('scoped-proxy'), { message });
  }
  requestComponents(registry, { scan, defaults, at: reader.placeOf('base-package') });
  enableDecorators(registry, placeOf(element), reader.flag('annotation-config'));
}

function filterOf(element: ForeignElement): TypeFilter {
  const reader = new ElementReader(element, ['type', 'expression']);
  reader.required('type');
  const type = reader.choice('type', ['annotation', 'assignable', 'aspectj', 'regex', 'custom']);
  return locate({ type, expression: reader.required('expression') } as TypeFilter, reader.placeOf('expression'));
}

import { ID_LIST, openNamespace, REFERENCE_LIST } from './open-namespace.js';

/**
 * An element with no `id` is named by its `name`, or else by its interface. What `registry` and `protocol` name need
 * not be a bean, since properties can define it too.
 */
export const DUBBO = openNamespace(
  {},
  {
    'application module registry monitor provider consumer': { ids: 'name' },
    protocol: { attributes: { name: { kind: 'id', default: 'dubbo' } } },
    service: { references: 'ref', classes: 'interface class', registers: '{interface}' },
    // A generic reference calls an interface that is not on the class path.
    reference: { registers: '{interface}' },
    annotation: { registers: '*' },
  },
);

const CLASS_OR_BEAN = { kind: 'class', referencePrefix: '#' } as const;

export const CXF = openNamespace(
  { registers: 'cxf', attributes: { 'depends-on': REFERENCE_LIST } },
  {
    bus: { ids: 'name bus' },
    'endpoint server client': {
      classes: 'implementorClass serviceClass',
      attributes: { name: ID_LIST, implementor: CLASS_OR_BEAN, serviceBean: CLASS_OR_BEAN },
    },
    implementor: { references: 'ref' },
  },
);

export const DWR = openNamespace(
  {},
  { controller: { ids: 'name', defaultId: 'dwrController' }, 'annotation-scan': { registers: '*' } },
);

import { ID_LIST, openNamespace, REFERENCE_LIST } from './open-namespace.js';

/** Beans that are written in Groovy, JRuby, BeanShell or another scripting language. */
export const LANG = openNamespace(
  {},
  {
    'groovy jruby bsh std': {
      references: 'customizer-ref',
      attributes: { name: ID_LIST, 'depends-on': REFERENCE_LIST, 'script-interfaces': { kind: 'class', list: true } },
    },
    property: { references: 'ref' },
  },
);

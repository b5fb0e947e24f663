// Has ajv compile schemas/ into lib/core/definitions/schema-validators.js, which spares each start that work. The result is
// ajv's standalone code, and imports ajv's runtime.
import { _, Ajv } from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');

/** What the generated code calls. */
const PRELUDE = `// Generated from schemas/ by scripts/compile-schemas.js.
function isInjectedAsItIs(value) {
  if (typeof value !== 'object' || value === null) return true;
  const prototype = Object.getPrototypeOf(value);
  return !Array.isArray(value) && prototype !== null && Object.getPrototypeOf(prototype) !== null;
}
function appendAll(errors, more) {
  for (const each of more) errors.push(each);
  return errors;
}
`;

/** Descriptions are for editors, and would only slow the start. A key that is named "description" holds an object. */
function read(name) {
  const withoutProse = (key, value) => (key === 'description' && typeof value === 'string' ? undefined : value);
  return JSON.parse(readFileSync(join(root, 'schemas', name), 'utf8'), withoutProse);
}

const [beans, bean, { $id, definitions, ...value }] = ['beans', 'bean', 'value'].map((name) =>
  read(`${name}.schema.json`),
);

// Definitions from code may hold what no file can: classes, functions and instances.
const orClass = (schema) => ({ if: { isFunction: true }, else: schema });
bean.properties.class = orClass(bean.properties.class);
bean.properties.targetType = { isFunction: true };
bean.properties.supplier = { isFunction: true };
bean.properties.scopedProxy.isInDocument = true;
definitions.autowired.properties.type = { if: { isInDocument: true }, then: definitions.autowired.properties.type };

const ajv = new Ajv({
  allErrors: true,
  verbose: true,
  messages: false,
  inlineRefs: false,
  passContext: true,
  strictTypes: false,
  strictRequired: false,
  code: { source: true, esm: true },
})
  .addKeyword({ keyword: 'isFunction', code: (rule) => rule.pass(_`typeof ${rule.data} == "function"`) })
  .addKeyword({ keyword: 'isInDocument', code: (rule) => rule.pass(_`this.isDocument`) })
  .addKeyword({ keyword: 'isWalked', code: (rule) => rule.fail(_`isInjectedAsItIs(${rule.data})`) })
  .addSchema({ $id, if: { isWalked: true }, then: value, definitions })
  .addSchema(bean)
  .addSchema(beans);

const code = standaloneCode(ajv, { validateDocument: 'beans.schema.json', validateDefinition: 'bean.schema.json' })
  // ajv copies its list of errors at each faulty bean, which is quadratic.
  .replaceAll('vErrors.concat(', 'appendAll(vErrors, ')
  // ajv writes require() even into an ES module. Loaders differ on what the default export of CommonJS is.
  .replace(
    /const (\w+) = require\("(ajv\/[\w/]+)"\)\.default;/g,
    'import $1Module from "$2.js";const $1 = $1Module.default ?? $1Module;',
  );

// Renamed into place, since a test may be importing the file while a build writes it.
const target = join(root, 'lib/core/definitions/schema-validators.js');
writeFileSync(`${target}.${process.pid}`, PRELUDE + code);
renameSync(`${target}.${process.pid}`, target);

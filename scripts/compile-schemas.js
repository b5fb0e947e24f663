// Compiles schemas/ into lib/definitions/schema-validators.js, so that a run loads no ajv and compiles nothing.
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
function fault(errors, instancePath, schemaPath, keyword, params, parentSchema, data, propertyName) {
  return appendAll(errors ?? [], [{ instancePath, schemaPath, keyword, params, parentSchema, data, propertyName }]);
}
function appendAll(errors, more) {
  for (const each of more) errors.push(each);
  return errors;
}
`;

/** ajv spells out each error where it may arise. One call instead cuts a third of what every start parses. */
const RECORDING_AN_ERROR = /const err\d+ = \{([^;]*)\};if\(vErrors === null\)\{[^}]*\}else \{[^}]*\}/g;
const ERROR_PARTS = new RegExp(
  '^instancePath:?(.*),schemaPath:(.*),keyword:(.*),params:(.*),schema:.*,' +
    'parentSchema:(.*),data:?(\\w*)(?:,propertyName:(\\w+))?$',
);

function asCall(statement, error) {
  // A condition that fails records an error with no parts. It is dropped again at once, so counting it is enough.
  if (error === '') return '';
  const [, path, schemaPath, keyword, params, parent, data, key] = ERROR_PARTS.exec(error) ?? [];
  if (!keyword) return statement;
  const parts = [path || 'instancePath', schemaPath, keyword, params, parent, data || 'data', key];
  return `vErrors = fault(vErrors, ${parts.filter(Boolean).join(', ')});`;
}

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
  // Lengths only tell empty text from other text, and counting code points would import ajv at run time.
  unicode: false,
  logger: false,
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
  .replace(RECORDING_AN_ERROR, asCall)
  // Of all that ajv tells a schema about its data, these schemas use only the path.
  .replaceAll('{instancePath="", parentData, parentDataProperty, rootData=data}={}', 'instancePath=""')
  .replace(/\{instancePath(?::(.*?))?,parentData[^{}]*,rootData\}/g, (_, path) => path ?? 'instancePath');
if (code.includes('require(')) throw new Error('the schemas use a keyword that needs ajv at run time');

// Renamed into place, since a test may be importing the file while a build writes it.
const target = join(root, 'lib/definitions/schema-validators.js');
writeFileSync(`${target}.${process.pid}`, PRELUDE + code);
renameSync(`${target}.${process.pid}`, target);

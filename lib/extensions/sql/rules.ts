// What `validate` can tell of data sources with no database.
import { type ExtensionRule, type InspectedBean, type Inspection, type RuleFinding } from '../../extension.js';
import { CLASS_NAMES, DATA_SOURCE_NAMES } from './class-names.js';
import { keysOf, unansweredLookUp } from './jndi.js';
import { PROPERTY_TYPES, readSettings, settingsWithoutUrl } from './settings/properties.js';

const CONFIGURED = [...DATA_SOURCE_NAMES, CLASS_NAMES.hikariConfig, 'beanwire/sql#DataSource'];

const beansOf = ({ beans }: Inspection, classNames: readonly unknown[]): InspectedBean[] =>
  beans.filter((bean) => classNames.includes(bean.class));

/** The values that the definition gives as text, converted as a start would convert them. */
function valuesOf(bean: InspectedBean): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const [name, type] of Object.entries(PROPERTY_TYPES)) {
    const property = bean.property(name);
    if (!property) continue;
    const { text } = property;
    if (type === undefined) values[name] = text ?? '';
    else if (text !== undefined) values[name] = type === Number ? Number(text) : type === Boolean ? isTrue(text) : text;
  }
  return values;
}

const isTrue = (text: string): boolean => /^(true|yes|on|1)$/i.test(text);

function* dataSourceSettings(inspection: Inspection): Iterable<RuleFinding> {
  for (const bean of beansOf(inspection, CONFIGURED)) {
    const values = valuesOf(bean);
    const problems = (values.url ?? values.jdbcUrl) ? readSettings(values).problems : settingsWithoutUrl(values);
    for (const { property, severity, code, message, hint } of problems) {
      // Without classes the file may be a Java application's, whose drivers are not these.
      const at = bean.property(property)?.at ?? bean.at;
      yield {
        code,
        message,
        ...(hint && { hint }),
        severity: inspection.classesWereUsed ? severity : 'warning',
        bean: bean.name,
        at,
      };
    }
  }
}

function* unansweredLookUps(inspection: Inspection): Iterable<RuleFinding> {
  if (!inspection.classesWereUsed) return;
  for (const bean of beansOf(inspection, [CLASS_NAMES.lookUp])) {
    const name = bean.property('jndiName');
    if (name?.text === undefined || bean.property('defaultObject')) continue;
    const isAnswered = (key: string): boolean =>
      (inspection.bean(key) ?? bean) !== bean || inspection.environment.containsProperty(key);
    if (keysOf(name.text).some(isAnswered)) continue;
    yield { code: 'unanswered-look-up', ...unansweredLookUp(name.text), bean: bean.name, at: name.at };
  }
}

export const SQL_RULES: readonly ExtensionRule[] = [dataSourceSettings, unansweredLookUps];

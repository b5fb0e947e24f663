import { expect } from 'chai';
import { JsonBeanDefinitionReader, XmlBeanDefinitionReader, YamlBeanDefinitionReader } from '../../lib/index.js';
import { beansXml, failureOf } from './app.js';

export const READERS = {
  xml: new XmlBeanDefinitionReader(),
  yaml: new YamlBeanDefinitionReader(),
  json: new JsonBeanDefinitionReader(),
};

export async function documentOf(format, text, options) {
  const documents = await READERS[format].readText(text, options);
  expect(documents).to.have.length(1);
  return documents[0];
}

/** The entries of a `<beans>` with this body, which starts on line 2. */
export async function entriesOfXml(body, attributes) {
  return (await documentOf('xml', beansXml(body, attributes))).beans;
}

/** The one problem with a text, as `line:column code: message (hint)`. */
export async function onlyProblem(format, text, options) {
  const { diagnostics } = await failureOf(READERS[format].readText(text, options));
  const problems = diagnostics.map(
    ({ line, column, code, message, hint }) => `${line}:${column} ${code}: ${message}${hint ? ` (${hint})` : ''}`,
  );
  expect(problems).to.have.length(1, problems.join('\n'));
  return problems[0];
}

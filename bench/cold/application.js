// Writes one application in each contender's form. Bean i has a class of its own, and is given beans i/2 and i/3.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SPRING = 'http://www.springframework.org/schema';
const FIELDS = ['half', 'third'];

/** The first two beans need nothing, and the next few would need one bean twice. */
const needsOf = (index) => [...new Set([Math.floor(index / 2), Math.floor(index / 3)])].filter(() => index > 0);

export function writeApplication(folder, size) {
  const lines = (write) => Array.from({ length: size }, (_, index) => write(index, needsOf(index))).join('\n');
  const parameters = (needs) => needs.map((need) => `bean${need}`).join(', ');
  const body = (needs) => needs.map((need, position) => `this.${FIELDS[position]} = bean${need};`).join(' ');
  const typeOf = (need) => `bean${need}: Bean${need}`;
  const beansXml = (beans, attributes = '') => `<beans xmlns="${SPRING}/beans" ${attributes}>\n${beans}\n</beans>\n`;
  const mapping = (module) => `<bw:classes xmlns:bw="urn:beanwire" package="app" path="./${module}"/>\n`;
  const argumentsXml = (needs) => needs.map((need) => `<constructor-arg ref="bean${need}"/>`).join('');
  const settersXml = (needs) =>
    needs.map((need, position) => `<property name="${['friend', 'any'][position]}" ref="bean${need}"/>`).join('');

  const files = {
    'classes.mjs': lines(
      (index, needs) => `export class Bean${index} { constructor(${parameters(needs)}) { ${body(needs)} } }`,
    ),
    'typed.mjs': lines(
      (index, needs) =>
        `export class Bean${index} { static beanTypes = { args: { ${needs.map(typeOf).join(', ')} } }; ` +
        `constructor(${parameters(needs)}) { ${body(needs)} } }`,
    ),
    'classes.ts': lines(
      (index, needs) =>
        `export class Bean${index} { constructor(${needs.map((need, position) => `readonly ${FIELDS[position]}: Bean${need}`).join(', ')}) {} }`,
    ),
    'needs.json': JSON.stringify(Array.from({ length: size }, (_, index) => needsOf(index))),
    'beans.xml': beansXml(
      mapping('classes.mjs') +
        lines((index, needs) => `<bean id="bean${index}" class="app.Bean${index}">${argumentsXml(needs)}</bean>`),
    ),
    'autowired.xml': beansXml(
      mapping('typed.mjs') + lines((index) => `<bean id="bean${index}" class="app.Bean${index}"/>`),
      'default-autowire="constructor"',
    ),
    'typescript.xml': beansXml(
      mapping('classes.ts') + lines((index) => `<bean id="bean${index}" class="app.Bean${index}"/>`),
      'default-autowire="constructor"',
    ),
    'beans.yaml': `classes: { app: ./classes.mjs }\nbeans:\n${lines(
      (index, needs) =>
        `  bean${index}:\n    class: app.Bean${index}\n    args: [${needs.map((need) => `!ref bean${need}`).join(', ')}]`,
    )}\n`,
    'services.yaml': `services:\n${lines(
      (index, needs) =>
        `  bean${index}:\n    class: ./classes.mjs\n    main: Bean${index}\n    arguments: [${needs.map((need) => `'@bean${need}'`).join(', ')}]`,
    )}\n`,
    'spring.xml': beansXml(
      lines((index, needs) => `<bean id="bean${index}" class="kit.Person">${settersXml(needs)}</bean>`),
      `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="${SPRING}/beans ${SPRING}/beans/spring-beans.xsd"`,
    ),
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

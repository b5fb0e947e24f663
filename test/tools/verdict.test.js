import { expect } from 'chai';
import { join } from 'node:path';
import { BeansError, validate } from '../../lib/index.js';
import { compile } from '../../lib/tools/compile/compile.js';
import { explain } from '../../lib/tools/explain/explain.js';
import { readGraph } from '../../lib/tools/graph/graph.js';
import { generateTypes } from '../../lib/tools/types/generate-types.js';
import { beansXml, folderWith } from '../support/app.js';

const CODE = 'export class Box { size = 0; content = null; constructor(first) {} }';
const box = (attributes, id = 'it') => `<bean id="${id}" class="./box.js#Box" ${attributes}/>`;

/** The bean `it` is on line 2. Each scenario has its body, the verdict, and any other files. */
const SCENARIOS = {
  'a missing bean': [box('p:content-ref="gone"'), ['error missing-bean:2']],
  'a value of the wrong type': [box('p:size="big"'), ['error type-mismatch:2']],
  'a cycle of constructors': [box('c:_0-ref="it"'), ['error circular-reference:2']],
  'an expression that cannot be evaluated': [box('p:size="#{\'a\'.shout()}"'), ['error expression-failed:2']],
  'a singleton that holds the bean of a request': [
    `${box('p:content-ref="cart"')}\n${box('scope="request"', 'cart')}`,
    ['error captured-scope:2'],
  ],
  'a bean of a parent context': [
    '<bean id="it" class="./box.js#Box"><constructor-arg><ref parent="far"/></constructor-arg></bean>',
    ['warning missing-parent-context:2'],
  ],
  'a fault that a comment turns off': [`${box('p:content-ref="gone"')} <!-- beanwire-ignore missing-bean -->`, []],
  'a bean that the project declares known': [
    box('p:content-ref="gone"'),
    [],
    { 'package.json': '{ "type": "module", "beanwire": { "knownBeans": ["gone"] } }' },
  ],
};

const TOOLS = {
  validate: (file) => validate(file),
  graph: async (file) => {
    const { beans, problems } = await readGraph([file]);
    return [...problems, ...beans.flatMap((bean) => bean.problems)];
  },
  explain: async (file) => (await explain('it', [file])).problems,
  types: async (file, folder) => (await generateTypes([file], folder, {})).warnings,
  compile: async (file, folder) => (await compile([file], { out: join(folder, 'app.js') })).diagnostics,
};

function diagnosticsOf(error) {
  if (!(error instanceof BeansError)) throw error;
  return error.diagnostics;
}

describe('every tool gives the same verdict on', () => {
  for (const [scenario, [body, verdict, files]] of Object.entries(SCENARIOS)) {
    it(scenario, async () => {
      const folder = folderWith({ 'beans.xml': beansXml(body), 'box.js': CODE, ...files });
      for (const [name, tool] of Object.entries(TOOLS)) {
        const found = await tool(join(folder, 'beans.xml'), folder).catch(diagnosticsOf);
        const shown = found.map(({ severity, code, line }) => `${severity} ${code}:${line}`);
        expect(shown, name).to.eql(verdict);
      }
    });
  }
});

import { expect } from 'chai';
import { join } from 'node:path';
import ts from 'typescript';
import { beanwire, folderWith } from './support/app.js';
import { compiled } from './support/compiled.js';
import { migrated } from './support/migration.js';

/** Each would end a string or a comment, and leave `escaped` as code. */
const TEXTS = [
  "'+escaped+'",
  '"+escaped+"',
  '`+escaped+`',
  "\\'+escaped+'",
  '*/ escaped /*',
  'a\nescaped\n//',
  'a\u2028escaped\u2028//',
  '__proto__',
];

function identifiersIn(code) {
  const file = ts.createSourceFile('a.ts', code, ts.ScriptTarget.Latest);
  expect(
    file.parseDiagnostics.map(({ messageText }) => messageText),
    code,
  ).to.deep.equal([]);
  const names = [];
  const visit = (node) => void (ts.isIdentifier(node) ? names.push(node.text) : node.forEachChild(visit));
  visit(file);
  return names;
}

const asJson = (bean) => JSON.stringify({ beans: TEXTS.map((id) => ({ id, description: id, ...bean(id) })) });

describe("users' text stays text", () => {
  const BOX = { 'box.mjs': 'export class Box { content = null; }' };
  const boxes = asJson((text) => ({ class: './box.mjs#Box', properties: { content: { $map: [[text, text]] } } }));

  it('in a compiled module', async () => {
    const { text, start } = await compiled({ ...BOX, 'beans.yaml': boxes });
    expect(identifiersIn(text)).not.to.include('escaped');
    const context = await start();
    expect(TEXTS.map((each) => context.getBean(each).content.get(each))).to.deep.equal(TEXTS);
  });

  it('in generated types', async () => {
    const { stdout } = await beanwire(['types', join(folderWith({ ...BOX, 'beans.json': boxes }), 'beans.json')]);
    expect(identifiersIn(stdout)).to.include('Box').and.not.to.include('escaped');
  });

  it('in the classes that a migration writes', async () => {
    const document = asJson((text) => ({
      class: `com.acme.Thing${TEXTS.indexOf(text)}`,
      args: [{ $value: text, $name: `a${text}` }],
      properties: { label: text, [`b${text}`]: 'x', table: { $map: [[text, text]] } },
      initMethod: `c${text}`,
    }));
    const project = await migrated({ 'app.json': document }, { from: ['app.json'] });
    const sources = [...project.outcomes.keys()].filter((path) => path.endsWith('.ts'));
    expect(sources.length).to.be.at.least(TEXTS.length);
    for (const path of sources) expect(identifiersIn(project.read(path)), project.read(path)).not.to.include('escaped');
  });
});

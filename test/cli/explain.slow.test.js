import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beanwire, ROOT } from '../support/app.js';
import { AWKWARD_NAMES, awkwardFile, SHOP, SHOP_FOLDER } from '../tools/graph/drawing.js';

describe('beanwire explain', () => {
  it('prints what the docs show', async () => {
    const docs = readFileSync(join(ROOT, 'docs', 'graph-and-explain.md'), 'utf8');
    const [, shown] = /\$ beanwire explain orders shop\.xml\n([^`]*)```/.exec(docs);
    expect(await beanwire(['explain', 'orders', 'shop.xml'], { cwd: SHOP_FOLDER })).to.include({
      status: 0,
      stdout: shown,
    });
  });

  it("shows a bean's problems, and still succeeds", async () => {
    const { status, stdout } = await beanwire(['explain', 'receipts', SHOP]);
    expect(status).to.equal(0);
    expect(stdout).to.match(/Problems\n.*shop\.xml:18:\d+: error missing-bean: no bean is named "mailr"/);
  });

  it('prints JSON with its secrets masked', async () => {
    const { definition } = JSON.parse((await beanwire(['explain', 'cards', SHOP, '--format', 'json'])).stdout);
    expect(definition.find(({ label }) => label === 'argument apiKey').value).to.equal('****');
  });

  it("lets no user's text steer the terminal or start a line", async () => {
    const { stdout } = await beanwire(['explain', AWKWARD_NAMES[3], awkwardFile()]);
    expect(stdout).to.include('two\\nlines');
    expect(stdout).not.to.match(/[^\P{Cc}\n]|\u202e/u);
  });
});

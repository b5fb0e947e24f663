import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beanwire, folderWith } from '../support/app.js';
import { SHOP, xmlFile } from '../tools/graph/drawing.js';

describe('beanwire graph', () => {
  it('prints Mermaid, and succeeds though the configuration is broken', async () => {
    const { status, stdout, stderr } = await beanwire(['graph', SHOP]);
    expect(status).to.equal(0);
    expect(stdout).to.match(/^flowchart LR\n/);
    expect(stderr).to.include('errors are marked on 1 bean');
  });

  it('draws the surroundings of a bean that is named by its alias', async () => {
    const { stdout } = await beanwire(['graph', SHOP, '--format', 'json', '--focus', 'dataSource', '--depth', '1']);
    const names = JSON.parse(stdout).beans.map(({ name }) => name);
    expect(names).to.have.members(['pool', 'transactions', 'orders', 'catalog']);
  });

  it('takes the format from the name of --out, and replaces a file only with --force', async () => {
    const out = join(folderWith({ 'beans.html': 'mine' }), 'beans.html');
    expect((await beanwire(['graph', SHOP, '--out', out])).stderr).to.include('file-exists');
    expect(readFileSync(out, 'utf8')).to.equal('mine');
    expect(await beanwire(['graph', SHOP, '--out', out, '--force'])).to.include({ status: 0, stdout: '' });
    expect(readFileSync(out, 'utf8')).to.match(/^<!doctype html>/);
  });

  it("is not upset by a module's output or timer, and imports none with --no-classes", async () => {
    const module = "console.log('imported'); setInterval(() => {}, 1000); export default class {}";
    const file = xmlFile('<bean id="a" class="./a.mjs"/>', { 'a.mjs': module });
    expect((await beanwire(['graph', file])).stderr).to.include('imported');
    expect((await beanwire(['graph', file, '--no-classes'])).stderr).not.to.include('imported');
  });

  it('takes a bean as known from outside', async () => {
    const { stdout, stderr } = await beanwire(['graph', SHOP, '--known-bean', 'mail*']);
    expect(stdout).to.include('<b>mailr</b><br>provided');
    expect(stderr).not.to.include('errors');
  });

  it('says when a picture is more than Mermaid draws', async () => {
    const beans = Array.from({ length: 501 }, (_, n) => `<bean id="b${n}" class="com.acme.A" p:to-ref="environment"/>`);
    expect((await beanwire(['graph', xmlFile(beans.join(''))])).stderr).to.include('more than Mermaid draws');
  });

  it('fails for a bean in focus that is not there', async () => {
    const { status, stderr } = await beanwire(['graph', SHOP, '--focus', 'ordres']);
    expect(status).to.equal(1);
    expect(stderr).to.include('did you mean "orders"?');
  });

  for (const flags of ['--format png', '--out beans.png', '--depth 1', '--focus api --depth far']) {
    it(`takes ${flags} as wrong usage`, async () => {
      const { status } = await beanwire(['graph', SHOP, ...flags.split(' ')], { cwd: folderWith() });
      expect(status).to.equal(2);
    });
  }
});

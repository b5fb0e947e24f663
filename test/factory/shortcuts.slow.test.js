import { expect } from 'chai';
import { join } from 'node:path';
import { node, ROOT } from '../support/app.js';

describe('a shortcut', () => {
  it('does just what the ordinary path does where code generation is forbidden', async function () {
    this.timeout(300_000);
    const mocha = join(ROOT, 'node_modules/mocha/bin/mocha.js');
    const args = [mocha, join(import.meta.dirname, 'shortcuts.test.js'), '--grep', 'just what the ordinary path'];
    const env = { NODE_OPTIONS: '--disallow-code-generation-from-strings' };
    const { status, stdout } = await node(args, { cwd: ROOT, env });
    expect(status, stdout).to.equal(0);
    expect(stdout).to.contain('1 passing');
  });
});

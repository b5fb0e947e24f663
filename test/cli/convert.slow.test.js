import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beanwire, folderWith } from '../support/app.js';

const FILES = { 'a.xml': '<beans>\n<!-- why -->\n<bean id="a" class="A"/>\n</beans>', 'old.yml': 'old' };
const YAML = 'beans:\n  # why\n  a:\n    class: A\n';

describe('beanwire convert', () => {
  it('prints the result', async () => {
    const result = await beanwire(['convert', 'a.xml', '--to', 'yaml'], { cwd: folderWith(FILES) });
    expect(result).to.eql({ status: 0, stdout: YAML, stderr: '' });
  });

  it('says that JSON leaves the comments out', async () => {
    const { stdout, stderr } = await beanwire(['convert', 'a.xml', '--to', 'json'], { cwd: folderWith(FILES) });
    expect(JSON.parse(stdout)).to.eql({ beans: { a: { class: 'A' } } });
    expect(stderr).to.include('comments were left out');
  });

  it('replaces a file only with --force, and takes the format from its extension', async () => {
    const cwd = folderWith(FILES);
    const args = ['convert', 'a.xml', '--out', 'old.yml'];
    const refused = await beanwire(args, { cwd });
    expect([refused.status, readFileSync(join(cwd, 'old.yml'), 'utf8')]).to.eql([1, 'old']);
    expect(refused.stderr).to.include('--force');
    const forced = await beanwire([...args, '--force'], { cwd });
    expect([forced.status, readFileSync(join(cwd, 'old.yml'), 'utf8')]).to.eql([0, YAML]);
  });

  it('exits with 2 where the format is missing or unknown', async () => {
    const cwd = folderWith(FILES);
    expect((await beanwire(['convert', 'a.xml'], { cwd })).status).to.equal(2);
    expect((await beanwire(['convert', 'a.xml', '--to', 'toml'], { cwd })).status).to.equal(2);
  });
});

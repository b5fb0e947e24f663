import { expect } from 'chai';
import { beansXml, beanwire, folderWith } from '../support/app.js';

describe('beanwire --help', () => {
  it('shows for each command an example, with flags that it has', async () => {
    const overview = (await beanwire(['--help'])).stdout;
    const names = Array.from(overview.matchAll(/^ {2}(\w+) \[options\]/gm), ([, name]) => name);
    expect(names).to.include.members(['run', 'init']);
    for (const name of names) {
      const [flags, examples] = (await beanwire([name, '--help'])).stdout.split(/^Examples?:$/m);
      expect(examples, name).to.include(`beanwire ${name} `);
      for (const flag of examples.match(/--[\w-]+/g)) expect(flags, name).to.include(`  ${flag} `);
    }
  });
});

describe('with no file named', () => {
  it('compile takes the bean file of the folder, as the other commands do', async () => {
    const cwd = folderWith({ 'beans.xml': beansXml('<bean id="a" parent="gone"/>') });
    expect((await beanwire(['compile', '--out', 'app.js'], { cwd })).stderr).to.match(/^beans\.xml:.*"gone"/);
  });
});

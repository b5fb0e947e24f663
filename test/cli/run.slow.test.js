import { expect } from 'chai';
import { beansXml, beanwire, folderWith } from '../support/app.js';
import { launch } from '../support/process.js';

const CLASSES = `export class App {
  label = 'app';
  say() { console.log(this.label); }
  busy() { setInterval(() => {}, 1000); console.log('busy'); }
  fail() { setInterval(() => {}, 1000); throw new Error('no luck'); }
  never() { console.log('waiting'); return new Promise(() => {}); }
  untilSignal() { this.busy(); return new Promise((resolve) => process.once('SIGTERM', () => setImmediate(resolve))); }
  close() { console.log('closed ' + this.label); }
}`;

const appWith = (body) => ({ cwd: folderWith({ 'beans.xml': beansXml(body), 'app.mjs': CLASSES }) });
const bean = (attributes) => `<bean class="./app.mjs#App" ${attributes}/>`;
const RUN = ['run', 'beans.xml'];

describe('beanwire run', () => {
  it('closes when there is nothing left to do, and prints nothing of its own', async () => {
    const result = await beanwire(RUN, appWith(bean('init-method="say" destroy-method="close"')));
    expect(result).to.include({ status: 0, stdout: 'app\nclosed app\n' });
    expect(result.stderr).to.match(/^application started in \d+ ms \(process running for \d+ ms\)\n$/);
  });

  it('takes profiles, properties and class mappings from flags', async () => {
    const app = appWith('<beans profile="eu"><bean class="my.App" p:label="${who}" init-method="say"/></beans>');
    const { stdout } = await beanwire(
      [...RUN, '--profile', 'eu', '--set', 'who=a=b', '--classes', 'my=./app.mjs'],
      app,
    );
    expect(stdout).to.equal('a=b\n');
  });

  it("exits with 1 after a failed start though a timer is left, and shows only the user's stack", async () => {
    const { status, stderr } = await beanwire(RUN, appWith(bean('id="it" init-method="fail"')));
    expect(status).to.equal(1);
    expect(stderr).to.match(/^beans\.xml:2:\d+: error bean-failed: init method fail\(\) of "it" failed: no luck/);
    expect(stderr.match(/^\s+at .*/gm).map((frame) => frame.includes('app.mjs:5'))).to.deep.equal([true]);
  });

  it('names the bean that a start waits for in vain, and destroys the others', async () => {
    const { status, stdout, stderr } = await beanwire(
      RUN,
      appWith(bean('destroy-method="close"') + bean('id="stuck" init-method="never"')),
    );
    expect([status, stdout]).to.deep.equal([1, 'waiting\nclosed app\n']);
    expect(stderr).to.contain('never-settles: init method never() of "stuck"');
  });

  it('names the bean that a close waits for in vain, and goes on', async () => {
    const { status, stdout, stderr } = await beanwire(
      RUN,
      appWith(bean('destroy-method="close"') + bean('id="stuck" destroy-method="never"')),
    );
    expect([status, stdout]).to.deep.equal([1, 'waiting\nclosed app\n']);
    expect(stderr).to.contain('destroy method never() of "stuck"');
  });

  it('says which bean a slow start is waiting for, and closes on a signal during it', async () => {
    const app = launch(
      RUN,
      appWith(
        bean('id="slow" init-method="untilSignal" destroy-method="close"') + bean('p:label="next" init-method="say"'),
      ),
    );
    await app.prints(/still starting after \d+ s: waiting for init method untilSignal\(\) of "slow" \(beans\.xml:2/);
    app.kill('SIGTERM');
    expect(await app.status).to.equal(0);
    expect(app.output).to.contain('closed app').and.not.contain('next');
  });

  it('ends at once on a second signal, and names the bean that held it up', async () => {
    const app = launch(RUN, appWith(bean('init-method="busy" destroy-method="never"')));
    await app.prints(/busy/);
    app.kill('SIGINT');
    await app.prints(/waiting/);
    const again = setInterval(() => app.kill('SIGINT'), 100);
    expect(await app.status.finally(() => clearInterval(again))).to.equal(130);
    expect(app.output).to.match(/destroy method never\(\) of .* had not finished when a second signal came/);
  });

  it('lists each bean with its time when verbose', async () => {
    const { stdout, stderr } = await beanwire([...RUN, '--verbose'], appWith(bean('id="it"')));
    expect(stdout).to.equal('');
    expect(stderr).to.match(/\d ms {2}built it$/m);
  });

  it('exits with 2 on wrong usage, and with 1 on a missing file', async () => {
    expect((await beanwire([...RUN, '--set', 'novalue'])).status).to.equal(2);
    expect((await beanwire(['rnu'])).status).to.equal(2);
    const { status, stderr } = await beanwire(['run', 'absent.xml']);
    expect(status).to.equal(1);
    expect(stderr).to.contain('missing-resource').and.not.contain('    at ');
  });
});

import { expect } from 'chai';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { beansXml, beanwire, folderWith } from '../support/app.js';
import { launch } from '../support/process.js';

const JOB = `export class Job {
  label = 'job';
  status = 0;
  onApplicationRun(args) {
    console.log(this.label, ...args.getNonOptionArgs());
    if (args.containsOption('stay')) setInterval(() => {}, 1000);
    if (args.containsOption('fail')) throw Object.assign(new Error('no luck'), { getExitCode: () => 9 });
  }
  getApplicationExitCode() { return this.status; }
  onBeanDestroy() { console.log('closed', this.label); }
}`;
const BEANS = 'beans: { job: { class: ./src/job.mjs#Job, bind: job } }';
const appWith = (files) => ({ cwd: folderWith({ 'beans.yaml': BEANS, 'src/job.mjs': JOB, ...files }) });

describe('beanwire run, as a Boot application', () => {
  it('finds the one bean file by itself, and hands on what follows --', async () => {
    const { stdout } = await beanwire(['run', '--', '--job.label=given', 'a.xml', '--verbose'], appWith());
    expect(stdout).to.equal('given a.xml\nclosed given\n');
  });

  it('asks which file is meant where there is none, or more than one', async () => {
    const none = await beanwire(['run'], { cwd: folderWith() });
    const two = await beanwire(['run'], appWith({ 'beans.json': '{}' }));
    expect([none.status, two.status]).to.deep.equal([2, 2]);
    expect(none.stderr).to.contain('beanwire init');
    expect(two.stderr).to.contain('beans.yaml and beans.json');
  });

  it('prints the banner and the time on standard error, unless they are turned off', async () => {
    const app = appWith({
      'banner.txt': '== ${spring.application.name} ==',
      'application.properties': 'spring.application.name=shop',
      'application-quiet.yaml': 'spring.main: { banner-mode: off, log-startup-info: false }',
    });
    const { stdout, stderr } = await beanwire(['run', '--profile', 'eu'], app);
    expect(stdout).to.equal('job\nclosed job\n');
    expect(stderr).to.match(/^== shop ==\nshop started in \d+ ms .* with the profile eu\n$/);
    expect((await beanwire(['run', '--profile', 'quiet'], app)).stderr).to.equal('');
  });

  it('exits with the status that a bean or an error gives', async () => {
    expect((await beanwire(['run', '--set', 'job.status=3'], appWith())).status).to.equal(3);
    const { status, stdout } = await beanwire(['run', '--', '--stay', '--fail'], appWith());
    expect([status, stdout]).to.deep.equal([9, 'job\nclosed job\n']);
  });

  it('says that a port is in use even where no bean waits for the server', async () => {
    const holder = createServer().listen(0, '127.0.0.1');
    await once(holder, 'listening');
    const { port } = holder.address();
    const xml = beansXml(`<bean class="node:net" factory-method="createServer">
      <bw:call method="listen"><bw:number>${port}</bw:number><value>127.0.0.1</value></bw:call></bean>`);
    const { status, stderr } = await beanwire(['run'], { cwd: folderWith({ 'beans.xml': xml }) });
    holder.close();
    expect(status).to.equal(1);
    expect(stderr).to.contain(`cannot listen, because port ${port} of 127.0.0.1`).and.not.contain('started in');
  });

  it('with --watch closes and starts again on each change, and outlives a start that fails', async () => {
    const options = appWith();
    const write = (name, text) => writeFileSync(join(options.cwd, name), text);
    const app = launch(['run', '--watch', '--', '--stay'], options);
    await app.prints(/^job$/m);
    write('data.json', '{}');
    write('src/job.mjs', JOB.replace("'job'", "'edited'"));
    await app.prints(/job\.mjs has changed[^]*closed job[^]*^edited$/m);
    write('beans.yaml', 'beans: [');
    await app.prints(/invalid-yaml[^]*has failed\. Watching/);
    write('application.properties', 'job.label=mended');
    write('beans.yaml', BEANS);
    await app.prints(/^mended$/m);
    app.kill('SIGTERM');
    expect(await app.status).to.equal(0);
    expect(app.output).to.contain('closed mended').and.not.contain('data.json');
  });

  it('with --watch waits for a change once the application has nothing left to do', async () => {
    const app = launch(['run', '--watch'], appWith());
    await app.prints(/closed job[^]*has ended\. Watching/);
    app.kill('SIGINT');
    expect(await app.status).to.equal(0);
  });
});

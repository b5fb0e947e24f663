import { expect } from 'chai';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { format } from 'node:util';
import pino from 'pino';
import winston from 'winston';
import { createContext } from '../../lib/index.js';
import { beansXml, beanwire, failureOf, start, startXml } from '../support/app.js';
import { projectWith } from '../support/compiled.js';

const WARNED = '<bean id="list" class="Map" lazy-init="1"/>';

function sink() {
  const lines = [];
  const write = (chunk, _, done) => (lines.push(JSON.parse(chunk)), done());
  return { lines, stream: new Writable({ write }) };
}

const winstonTo = (stream) => winston.createLogger({ transports: [new winston.transports.Stream({ stream })] });

describe('the logger', () => {
  for (const [name, loggerTo, warn, text] of [
    ['pino', (stream) => pino(stream), 40, 'msg'],
    ['winston', winstonTo, 'warn', 'message'],
  ]) {
    it(`of ${name} gets records with their places, and no secrets`, async () => {
      const { lines, stream } = sink();
      const context = await startXml(`${WARNED}<bean class="Holder" p:password="\${db.password}"/>`, {
        logger: loggerTo(stream),
        classes: {
          Map,
          Holder: class {
            password = '';
          },
        },
        properties: { 'db.password': 'hunter2-hunter2' },
      });
      context.log.error('my-code', '100%s of hunter2-hunter2', {
        bean: 'list',
        error: new Error('no hunter2-hunter2'),
      });
      await new Promise(setImmediate);
      expect(lines[0]).to.include({ level: warn, code: 'ignored-setting', line: 2 });
      expect(lines[0].file).to.match(/beans\.xml$/);
      expect(lines[1]).to.include({ code: 'my-code', bean: 'list' });
      expect(lines[1][text]).to.match(/^100%s of /);
      expect(lines[1].err.message).to.match(/^no /);
      expect(JSON.stringify(lines)).to.not.include('hunter2');
    });
  }

  it('may be a bean, which gets what was said before it, and nothing once it is closed', async () => {
    const { lines, stream } = sink();
    const others = [];
    const context = await startXml(
      `${WARNED}<bean id="log" name="beanwireLogger" class="kit.make" factory-method="make" destroy-method="close"/>`,
      { logger: (record) => others.push(record.code), classes: { Map, kit: { make: () => winstonTo(stream) } } },
    );
    await context.close();
    context.log.warn('too-late', 'after the close');
    expect([lines.map(({ code }) => code), others]).to.deep.equal([['ignored-setting'], ['too-late']]);
  });

  it('of the options gets what waited for a bean that failed', async () => {
    const codes = [];
    const options = { logger: ({ code }) => codes.push(code), classes: { Map } };
    const { code } = await failureOf(startXml(`${WARNED}<bean id="beanwireLogger" class="Map"/>`, options));
    expect([code, codes]).to.deep.equal(['wrong-bean-type', ['ignored-setting']]);
  });

  it('may be a console, which gets the text and then the fields', () => {
    const { warn } = console;
    const printed = [];
    console.warn = (...args) => printed.push(format(...args));
    try {
      createContext({ logger: console }).log.warn('my-code', '100%s');
    } finally {
      console.warn = warn;
    }
    expect(printed).to.deep.equal(["100%s { code: 'my-code' }"]);
  });

  it('must be one', async () => {
    expect((await failureOf(() => createContext({ logger: 'pino' }))).code).to.equal('invalid-option');
    const { message } = await failureOf(start({ logs: { class: Map } }, { properties: { 'beanwire.logger': 'log' } }));
    expect(message).to.include('did you mean "logs"');
  });

  it('hears of a task that fails', async () => {
    let logger;
    const heard = new Promise((resolve) => (logger = resolve));
    const executor = { class: 'org.springframework.core.task.SimpleAsyncTaskExecutor' };
    (await start({ executor }, { logger })).getBean('executor').execute(() => Promise.reject(new Error('boom')));
    expect(await heard).to.include({ level: 'error', code: 'task-failed', bean: 'executor' });
  });

  it('that a property names takes all that a run says', async () => {
    const folder = projectWith({
      'app.js': `export { default as pino } from ${JSON.stringify(import.meta.resolve('pino'))};
        export class Job {
          constructor() { setTimeout(() => { throw new Error('boom'); }, 200); }
          close() { throw new Error('stuck'); }
        }`,
      'beans.xml': beansXml(`<bean id="job" class="./app.js#Job" destroy-method="close" primary="1"/>
        <bean id="log" class="./app.js" factory-method="pino"/>`),
    });
    const { status, stdout, stderr } = await beanwire([
      'run',
      join(folder, 'beans.xml'),
      '--set',
      'beanwire.logger=log',
    ]);
    const lines = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect([status, stderr]).to.deep.equal([1, '']);
    expect(lines.map(({ code }) => code)).to.deep.equal([
      'ignored-setting',
      'started',
      'uncaught-error',
      'bean-failed',
    ]);
    expect(lines[3]).to.include({ bean: 'job', line: 2 });
  });
});

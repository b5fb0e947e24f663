import { expect } from 'chai';
import { AsyncLocalStorage } from 'node:async_hooks';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Async, ManualClock, Scheduled, ThreadPoolTaskExecutor } from '../../lib/extensions/task/index.js';
import { loadContext, validate } from '../../lib/index.js';
import { beansXml, failureOf, folderWith } from '../support/app.js';
import { gate } from '../support/recording.js';

const PREFIX = 'xmlns:task="http://www.springframework.org/schema/task"';
const fileWith = (body) => join(folderWith({ 'beans.xml': beansXml(body, PREFIX) }), 'beans.xml');
/** The task is on line 3. */
const scheduling = (
  attributes,
  group = '',
) => `<bean id="job" class="Job" destroy-method="close"/><task:scheduled-tasks ${group}>
  <task:scheduled ref="job" ${attributes.includes('method') ? '' : 'method="run"'} ${attributes}/></task:scheduled-tasks>`;

class Job {
  log = [];
  work = () => {};
  run() {
    return this.work();
  }
  close() {
    this.log.push('closed');
  }
}

async function started(body, { classes, ...options } = {}) {
  const [clock, logged] = [new ManualClock(), []];
  const logger = { info() {}, warn() {}, error: (...args) => logged.push(JSON.stringify(args)) };
  const context = await loadContext(fileWith(body), {
    classes: { Job, ...classes },
    overrides: { taskClock: clock },
    logger,
    ...options,
  });
  return { context, clock, logged, job: context.getBean('job') };
}

describe('a scheduled task', () => {
  const startsOf = {
    'fixed-delay="100"': [0, 130, 260, 390],
    'fixed-rate="100" initial-delay="0.05s"': [50, 150, 250, 350],
    'fixed-rate="20"': Array.from({ length: 14 }, (_, index) => index * 30),
    'initial-delay="70"': [70],
    'cron="-"': [],
  };
  for (const [attributes, expected] of Object.entries(startsOf)) {
    it(`of 30 ms begins when ${attributes} says, and never overlaps itself`, async () => {
      const { clock, job } = await started(
        scheduling(attributes, 'scheduler="wide"') + '<task:scheduler id="wide" pool-size="9"/>',
      );
      job.work = () => (job.log.push(clock.now()), new Promise((resolve) => clock.at(clock.now() + 30, resolve)));
      for (let time = 0; time < 400; time += 10) await clock.advance(10, { waits: false });
      expect(job.log).to.eql(expected);
    });
  }

  it('goes on after a failure, which is logged with its place', async () => {
    const { clock, job, logged } = await started(scheduling('cron="*/2 * * * * *"'));
    job.work = () => Promise.reject(new Error(`no luck at ${clock.now()}`));
    await clock.advance(5000);
    expect(logged).to.have.length(2);
    expect(logged[1]).to.contain('task-failed').and.contain('no luck at 4000').and.contain('"line":3');
  });

  it('is waited for at the close, before its bean is destroyed, and does not run again', async () => {
    const { context, clock, job } = await started(scheduling('fixed-rate="10"'));
    const held = gate();
    job.work = () => held.promise.then(() => job.log.push('ran'));
    await clock.advance(0, { waits: false });
    const closing = context.close();
    await sleep(5);
    held.open();
    await closing;
    await clock.advance(100);
    expect(job.log).to.eql(['ran', 'closed']);
  });

  it("does not fire at once for a delay beyond a timer's 24.8 days", async () => {
    const body = scheduling('fixed-delay="1" initial-delay="30d"');
    const { context, job } = await started(body, { overrides: {} });
    job.work = () => job.log.push('ran');
    await sleep(30);
    await context.close();
    expect(job.log).to.eql(['closed']);
  });

  const faults = {
    'cron="0 0 25 * * *"': 'invalid-schedule',
    'cron="0 0 0 30 2 *"': 'invalid-schedule',
    'cron="@daily" zone="Mars"': 'invalid-schedule',
    'cron="@daily" fixed-rate="5"': 'invalid-schedule',
    'fixed-rate="soon"': 'invalid-schedule',
    'fixed-rate="0"': 'invalid-schedule',
    'fixed-rate="5" lock="a"': 'invalid-schedule',
    'fixed-rate="5" method="rn"': 'unknown-method',
    '': 'invalid-schedule',
  };
  for (const [attributes, code] of Object.entries(faults)) {
    it(`with [${attributes}] is refused alike by validate and the start`, async () => {
      const file = fileWith(scheduling(attributes));
      const { diagnostics } = await failureOf(loadContext(file, { classes: { Job } }));
      for (const found of [diagnostics, await validate(file, { classes: { Job } })])
        expect(found.map((each) => [each.severity, each.code, each.line])).to.eql([['error', code, 3]]);
    });
  }
});

describe('the task decorators', () => {
  const request = new AsyncLocalStorage();
  class Decorated extends Job {
    tick() {
      this.log.push('tick');
    }
    async send(text) {
      if (!text) throw new Error('nothing to send');
      return `${text} in ${request.getStore()}`;
    }
  }
  Scheduled({ fixedRate: '${period:1s}' })(Decorated.prototype, 'tick', {});
  Async()(Decorated.prototype, 'send', {});
  const BEAN = '<bean id="job" class="Decorated"/>';
  const DRIVEN = `${BEAN}<task:annotation-driven/>`;

  it('schedule a method, with placeholders', async () => {
    const { clock, job } = await started(DRIVEN, { classes: { Decorated }, properties: { period: '2s' } });
    await clock.advance(5000);
    expect(job.log).to.have.length(3);
  });

  it("run a method later, outside its caller's context, and log a failure that nobody waits for", async () => {
    const { context, job, logged } = await started(DRIVEN, { classes: { Decorated } });
    expect(await request.run('a request', () => job.send('mail'))).to.equal('mail in undefined');
    job.send('');
    await context.close();
    expect(logged.join()).to.contain('async method send()').and.contain('nothing to send');
  });

  it('are warned of where nothing turns them on', async () => {
    const codesFor = async (body) =>
      (await validate(fileWith(body), { classes: { Decorated } })).map(({ code }) => code);
    expect([await codesFor(BEAN), await codesFor(DRIVEN)]).to.eql([['ignored-decorator', 'ignored-decorator'], []]);
  });
});

describe('an executor', () => {
  it('fills its core, then its queue, then its pool, then refuses, and is drained at the close', async () => {
    const body =
      '<task:executor id="pool" pool-size="1-2" queue-capacity="2"/><bean id="job" class="Job" destroy-method="close"/>';
    const { context, job } = await started(body, { overrides: {} });
    const [pool, held] = [context.getBean('pool'), gate()];
    const counts = ['a', 'b', 'c', 'd'].map((name) => {
      pool.execute(() => held.promise.then(() => job.log.push(name)));
      return [pool.getActiveCount(), pool.getQueueSize()].join();
    });
    expect(counts).to.eql(['1,0', '1,1', '1,2', '2,2']);
    expect((await failureOf(() => pool.execute(() => {}))).code).to.equal('task-rejected');
    const closing = context.close();
    held.open();
    await closing;
    expect(job.log).to.eql(['a', 'd', 'b', 'c', 'closed']);
  });

  const results = { CALLER_RUNS: [1, 2, 3], DISCARD: [1, 2, undefined], DISCARD_OLDEST: [1, undefined, 3] };
  for (const [rejectionPolicy, expected] of Object.entries(results)) {
    it(`that is full follows ${rejectionPolicy}`, async () => {
      const pool = Object.assign(new ThreadPoolTaskExecutor(), { maxPoolSize: 1, queueCapacity: 1, rejectionPolicy });
      expect(await Promise.all([1, 2, 3].map((number) => pool.submit(() => number)))).to.eql(expected);
    });
  }
});

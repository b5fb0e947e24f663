import { expect } from 'chai';
import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beansXml, folderWith } from '../support/app.js';
import { launch } from '../support/process.js';

const JOB = `import { appendFileSync, existsSync, renameSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
export class Job {
  async run() {
    const note = (word) => appendFileSync('runs.txt', [word, process.pid, Date.now()].join(' ') + '\\n');
    note('began');
    if (existsSync('die')) {
      renameSync('die', 'died');
      // Longer than the lease, which only a living replica can renew.
      await sleep(4000);
      note('ended');
      process.kill(process.pid, 'SIGKILL');
    }
    await sleep(50);
    note('ended');
  }
}`;

function jdbcProperties(address) {
  const { protocol, host, pathname, username, password } = new URL(address);
  const url = `jdbc:${protocol.startsWith('postgres') ? 'postgresql' : 'mariadb'}://${host}${pathname}`;
  return `p:url="${url}" p:username="${username}" p:password="${password}"`;
}

describe('a task with a lock', () => {
  for (const server of ['POSTGRES_URL', 'MARIADB_URL']) {
    it(`runs on one of three processes for each firing, and outlives one that is killed in mid-run (${server})`, async () => {
      const body = `<bean id="job" class="./job.mjs#Job"/>
        <bean id="dataSource" class="org.springframework.jdbc.datasource.DriverManagerDataSource" ${jdbcProperties(process.env[server])}/>
        <task:scheduled-tasks data-source="dataSource" lock-lease="2500">
          <task:scheduled ref="job" method="run" cron="* * * * * *" lock="${randomUUID()}"/>
        </task:scheduled-tasks>`;
      const xml = beansXml(body, 'xmlns:task="http://www.springframework.org/schema/task"');
      const cwd = folderWith({ 'job.mjs': JOB, 'runs.txt': '', 'beans.xml': xml });
      const notes = () =>
        Array.from(readFileSync(join(cwd, 'runs.txt'), 'utf8').matchAll(/^(\w+) (\d+) (\d+)$/gm), (match) =>
          match.slice(1),
        );
      async function furtherRuns(count) {
        const wanted = notes().length + 2 * count;
        while (notes().length < wanted) await sleep(50);
      }
      const replicas = [1, 2, 3].map(() => launch(['run'], { cwd }));
      await Promise.all(replicas.map((replica) => replica.prints(/started in/)));
      await furtherRuns(2);
      writeFileSync(join(cwd, 'die'), '');
      await Promise.race(replicas.map(({ status }) => status));
      await furtherRuns(2);
      for (const replica of replicas) replica.kill('SIGTERM');

      expect(await Promise.all(replicas.map(({ status }) => status))).to.have.members([0, 0, null]);
      expect([
        existsSync(join(cwd, 'died')),
        replicas
          .map(({ output }) => output)
          .join()
          .includes('failed'),
      ]).to.eql([true, false]);
      expect(
        notes()
          .map(([word]) => word)
          .join(),
      ).to.match(/^(began,ended,?)+$/);
      const seconds = notes().flatMap(([word, , time]) => (word === 'began' ? Math.floor(time / 1000) : []));
      expect(seconds).to.eql([...new Set(seconds)]);
    });
  }
});

import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CronExpression } from '../../lib/extensions/task/index.js';
import { failureOf, ROOT } from '../support/app.js';

// Each line has an expression, a zone, a start, and the next three times that CronExpression of Spring 7.1 gave.
const RECORDED = readFileSync(join(ROOT, 'fixtures/task/next-runs.txt'), 'utf8').trim().split('\n');

function answerTo(expression, zone, start) {
  try {
    const cron = new CronExpression(expression, zone);
    const times = [];
    for (let time = new Date(start); time && times.length < 3;) times.push((time = cron.next(time)));
    return times.map((time) => time?.toISOString().replace('.000', '') ?? 'never').join(' ');
  } catch (error) {
    return error.code === 'invalid-schedule' ? 'refused' : error;
  }
}

describe('a cron expression', () => {
  it("gives Spring's times, across changes of daylight saving too, and refuses what Spring refuses", () => {
    const questions = RECORDED.map((line) => line.split(' | ').slice(0, 3));
    expect(questions.map((question) => [...question, answerTo(...question)].join(' | '))).to.eql(RECORDED);
  });

  it("takes Java's fixed offsets as zones", () => {
    expect(new CronExpression('@daily', 'GMT+5:30').next(0).toISOString()).to.equal('1970-01-01T18:30:00.000Z');
  });

  it("says how to mend one of Unix's five fields, and a misspelt zone", async () => {
    expect((await failureOf(() => new CronExpression('30 3 * * *'))).message).to.contain('write "0 30 3 * * *"');
    expect((await failureOf(() => new CronExpression('@daily', 'Europe/Berln'))).message).to.contain('"Europe/Berlin"');
  });
});

import { expect } from 'chai';
import { join } from 'node:path';
import { validate } from '../../dist/index.js';
import { exercise, filesFor, NEED_SERVERS, projectWith, RECIPES, slipsOf } from '../support/recipes.js';

const properties = {
  'postgres.url': 'postgres://127.0.0.1/shop',
  'mariadb.url': 'mysql://127.0.0.1/shop',
  'mongo.url': 'mongodb://127.0.0.1',
  'redis.url': 'redis://127.0.0.1',
  'kafka.brokers': '127.0.0.1:9092,127.0.0.1:9093',
  'api.url': 'http://127.0.0.1',
  'smtp.host': '127.0.0.1',
  'log.file': 'shop.log',
  port: '8080',
};

/** Keys of objects that are declared to take any key. */
const FREE_KEYS = { pino: 'dest', 'prom-client': 'app', ajv: 'type' };
/** Their types have computed members, so a name that is not among the others may still be right. */
const ONLY_WARNED = { redis: ['connect', 'close'], pino: ['level'] };

const findingsIn = (recipe) => validate(join(projectWith(filesFor(recipe)), 'beans.yaml'), { properties });

describe('the recipe in the manual for', () => {
  it('at least twenty packages is there', () => expect(RECIPES).to.have.length.at.least(20));

  for (const recipe of RECIPES) {
    const { name } = recipe;
    describe(name, () => {
      it('has no finding, with a bean that asks for it by type', async () => {
        expect(await findingsIn(recipe)).to.deep.equal([]);
      });

      it('is told the right name for each that is misspelt', async () => {
        const slips = slipsOf(recipe).filter((each) => each.name !== FREE_KEYS[name]);
        expect(slips).to.have.length.above(0);
        for (const { name: right, slip, text } of slips) {
          const finding = (await findingsIn({ ...recipe, text })).find(({ message }) => message.includes(slip));
          expect(finding?.hint, slip).to.match(new RegExp(`did you mean "[^"]*\\b${right}"`));
          const isWarned = finding.code === 'unknown-option' || ONLY_WARNED[name]?.includes(right);
          expect(finding.severity, slip).to.equal(isWarned ? 'warning' : 'error');
        }
      });

      if (name === 'kafkajs' || NEED_SERVERS.includes(name)) return;
      it('starts, finishes its work at the close, and lets the process end', async () => {
        expect(await exercise(recipe)).to.deep.equal({ status: 0, stdout: 'done\n', stderr: '' });
      });
    });
  }
});

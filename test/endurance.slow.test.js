import { expect } from 'chai';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ref, ROOT, start } from './support/app.js';

/** In a process of its own, whose heap holds nothing else. */
async function outcomeOf(script, count) {
  const args = ['--expose-gc', join(ROOT, 'fixtures/endurance', script), count];
  return JSON.parse((await promisify(execFile)(process.execPath, args, { timeout: 280_000 })).stdout);
}

describe('over a long run', function () {
  this.timeout(300_000);

  it('each of 100,000 requests has its own bean, which is disposed, and the heap stays flat', async () => {
    const { growth, ...counts } = await outcomeOf('requests.js', 100_000);
    expect(counts).to.deep.equal({ answered: 100_000, disposed: 100_000, mixedUp: 0 });
    expect(growth / 80_000, 'bytes kept for each request after the warm-up').to.be.below(16);
  });

  it('1,000 starts and closes leave nothing behind', async () => {
    const { growth, ...counts } = await outcomeOf('restarts.js', 1000);
    expect(counts).to.deep.equal({ destroyed: 2000, listeners: 0 });
    expect(growth / 500, 'bytes kept for each start after the warm-up').to.be.below(4000);
  });
});

describe('the factory', () => {
  it('starts and closes a chain of 100,000 beans that is declared top first', async function () {
    this.timeout(180_000);
    const closed = [];
    class Link {
      static beanTypes = { args: { number: Number, 'next?': Link } };
      constructor(number) {
        this.number = number;
      }
      onBeanDestroy() {
        closed.push(this.number);
      }
    }
    const count = 100_000;
    const link = (number) => ({
      class: Link,
      args: number + 1 < count ? [number, ref(`link${number + 1}`)] : [number],
    });
    const context = await start(
      Object.fromEntries(Array.from({ length: count }, (_, each) => [`link${each}`, link(each)])),
    );
    await context.close();
    expect(closed).to.have.length(count);
    expect(closed.every((number, index) => number === index)).to.equal(true);
  });
});

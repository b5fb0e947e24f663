import { expect } from 'chai';
import { failureOf, ref, start } from '../support/app.js';

class Clock {}

class Invoices {
  static beanTypes = { args: { clock: Clock } };
}

class Makers {
  static broken() {
    throw new Error('no mail server');
  }

  static from(part) {
    return part;
  }
}

/** To autowire `invoices`, the factory first builds the beans whose types only an instance can show. */
async function pathOfFailure(others) {
  const beans = { invoices: { class: Invoices, autowire: 'constructor' }, clock: { class: Clock }, ...others };
  return (await failureOf(start(beans))).diagnostics[0].path;
}

describe('the beans that a failed bean is needed by', () => {
  const mailer = { class: Makers, factoryMethod: 'broken' };

  it('leave out one that only looked for a bean by type', async () => {
    expect(await pathOfFailure({ mailer })).to.eql(['mailer']);
  });

  it('still name those that use it', async () => {
    const outbox = { class: Makers, factoryMethod: 'from', args: [ref('mailer')] };
    expect(await pathOfFailure({ outbox, mailer })).to.eql(['outbox', 'mailer']);
  });

  it('name the one that looked, where the bean that it chose fails', async () => {
    class Stopped extends Clock {
      constructor() {
        super();
        throw new Error('no time');
      }
    }
    const other = { class: Makers, factoryMethod: 'from', args: ['text'] };
    expect(await pathOfFailure({ clock: { class: Stopped }, other })).to.eql(['invoices', 'clock']);
  });
});

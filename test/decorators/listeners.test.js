import { expect } from 'chai';
import { faultsOf, startApp } from './project.js';

const EVENTS = `export const log: unknown[] = [];
  export class Placed { constructor(readonly total: number) {} }
  export class Paid { paid = true; }`;

describe('@EventListener', () => {
  it('hears the events that its parameter or its arguments name, by @Order', async () => {
    const { context, log, Placed } = await startApp(`${EVENTS}
      @Component() export class Audit {
        @EventListener() @Order(2) second(event: Placed) { log.push(event.total); }
        @EventListener(Placed) @Order(1) #first() { log.push('first'); }
        @EventListener() paid(event: Paid) { log.push('paid'); }
        @EventListener() ready(event: ContextRefreshedEvent) { log.push('ready'); }
        @EventListener(ContextClosedEvent) closed() { log.push('closed'); }
      }`);
    context.publishEvent(new Placed(5));
    await context.close();
    expect(log).to.eql(['ready', 'first', 5, 'closed']);
  });

  it('is waited for, obeys its condition, and has what it returns published', async () => {
    const { context, log, Placed } = await startApp(`${EVENTS}
      @Component() export class Billing {
        @EventListener({ condition: (event: Placed) => event.total > 0 })
        async bill(event: Placed) { await new Promise(setImmediate); return [new Paid(), new Paid()]; }
        @EventListener() paid(event: Paid) { log.push('paid'); }
      }`);
    await context.publishEvent(new Placed(0));
    await context.publishEvent(new Placed(1));
    expect(log).to.eql(['paid', 'paid']);
  });

  it('builds a lazy bean only for an event that it wants', async () => {
    const { context, log, Placed, Paid } = await startApp(`${EVENTS}
      @Component() @Lazy() export class Audit {
        constructor() { log.push('built'); }
        @EventListener() paid(event: Paid) { log.push('paid'); }
      }`);
    context.publishEvent(new Placed(1));
    expect(log).to.eql([]);
    context.publishEvent(new Paid());
    expect(log).to.eql(['built', 'paid']);
  });

  it('must show which events it wants', async () => {
    expect(await faultsOf('@Component() export class Audit { @EventListener() hear() {} }')).to.eql([
      'app.ts:2 invalid-decorator: it is not known which events Audit.hear() wants',
    ]);
  });
});

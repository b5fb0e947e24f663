import { expect } from 'chai';
import { basename, join } from 'node:path';
import { validate } from '../../lib/index.js';
import { failureOf, folderWith } from '../support/app.js';
import { boot } from '../support/boot.js';

const SETTINGS = `
class Pool { min = 1; max = 10; }
export class Route { path = ''; weight = 1; }
export class Login { constructor(readonly user: string, readonly maxTries = 3) {} }
export interface Tls { cert?: string; verifyPeer?: boolean }
export class Mail {
  hostName = 'localhost';
  port = 25;
  code = '';
  apiToken = 0;
  timeout = 0;
  mode: 'smtp' | 'log' = 'log';
  readonly pool = new Pool();
  retry = { times: 1, delay: 5 };
  delays: number[] = [1, 2, 3];
  routes: Route[] = [];
  headers = new Map<string, string>([['from', 'us']]);
  limits?: Record<string, number>;
  byName?: Map<string, Route>;
  login?: Login;
  tls?: Tls;
}
export class Loose { constructor(readonly options = {}) {} }
export class Client { constructor(readonly options: { baseUrl: string; tls?: Tls; idleTimeout?: number }) {} }`;

const classes = { my: join(folderWith({ 'settings.mts': SETTINGS }), 'settings.mts') };
const beansOf = (type, more) => ({ beans: { it: { class: `my.${type}`, bind: 'app.mail', ...more } } });

async function bound(text, { type = 'Mail', more, ...options } = {}) {
  const files = { 'application.properties': text.replace(/^\s*(?=\w)/gm, 'app.mail.') };
  return (await boot(beansOf(type, more), { classes, files, ...options })).getBean('it');
}

describe('binding properties to a class', () => {
  it('converts by the declared types, under any spelling, and keeps the other defaults', async () => {
    const mail = await bound('host-name=${HOST:mx}\nPORT=587\ncode=007\nmode=smtp');
    expect(mail).to.include({ hostName: 'mx', port: 587, code: '007', mode: 'smtp', timeout: 0 });
  });

  it('takes variables in both spellings, ahead of files', async () => {
    const variables = {
      APP_MAIL_HOSTNAME: 'a',
      APP_MAIL_POOL_MAX: '4',
      APP_MAIL_API_TOKEN: '9',
      APP_MAIL_DELAYS_0: '8',
    };
    const mail = await bound('hostName=file\ndelays=5,6', { variables });
    expect([mail.hostName, mail.pool.max, mail.apiToken, mail.delays]).to.deep.equal(['a', 4, 9, [8]]);
  });

  it('reads durations as milliseconds and sizes as bytes', async () => {
    const amounts = {
      250: 250,
      '1.1s': 1100,
      '2m': 120_000,
      '1d': 86_400_000,
      PT1H30M: 5_400_000,
      '10MB': 10 * 2 ** 20,
    };
    for (const [text, amount] of Object.entries(amounts))
      expect((await bound(`timeout=${text}`)).timeout).to.equal(amount);
    expect(await bound('delays=1s, 2s\ncode=1s')).to.deep.include({ delays: [1000, 2000], code: '1s' });
    expect((await failureOf(bound('timeout=10M'))).code).to.equal('type-mismatch');
  });

  it('fills in the objects and maps that a field starts with', async () => {
    const mail = await bound('pool.max=20\nretry.delay=1s\nheaders.X-Trace.id=1');
    expect([{ ...mail.pool }, mail.retry]).to.deep.equal([
      { min: 1, max: 20 },
      { times: 1, delay: 1000 },
    ]);
    expect(Object.fromEntries(mail.headers)).to.deep.equal({ from: 'us', 'X-Trace.id': '1' });
  });

  it('makes the objects, lists and maps that it does not', async () => {
    const mail = await bound(`routes[0].path=/a
      routes[1].weight=2
      limits[a.b]=1KB
      limits.__proto__=2
      by-name.first.weight=5
      login.user=ann
      tls.verify-peer=yes`);
    expect(mail.routes.map((each) => ({ ...each }))).to.deep.equal([
      { path: '/a', weight: 1 },
      { path: '', weight: 2 },
    ]);
    expect(Object.entries(mail.limits)).to.deep.equal([
      ['a.b', 1024],
      ['__proto__', 2],
    ]);
    expect([mail.byName.get('first').weight, mail.routes[0].constructor.name]).to.deep.equal([5, 'Route']);
    expect([{ ...mail.login }, mail.tls]).to.deep.equal([{ user: 'ann', maxTries: 3 }, { verifyPeer: true }]);
  });

  it("fills a constructor's parameters, or its one object of options", async () => {
    expect({ ...(await bound('user=bo\nmax-tries=1', { type: 'Login' })) }).to.deep.equal({ user: 'bo', maxTries: 1 });
    const { options } = await bound('base-url=/x\nidle_timeout=5s\ntls.cert=c', { type: 'Client' });
    expect(options).to.deep.equal({ baseUrl: '/x', idleTimeout: 5000, tls: { cert: 'c' } });
    expect((await bound('base-url=/x', { type: 'Loose' })).options).to.deep.equal({ baseUrl: '/x' });
  });

  it("outranks the definition's own values, and evaluates no expression", async () => {
    const mail = await bound('code=#{1+1}', { more: { properties: { code: 'x', port: 1 } } });
    expect(mail).to.include({ code: '#{1+1}', port: 1 });
  });

  it('sees the files of a placeholder configurer, and passes the prefix on to a child', async () => {
    const beans = { base: { abstract: true, class: 'my.Mail', bind: 'm' }, it: { parent: 'base' } };
    const context = await boot(
      { propertyFiles: 'm.properties', beans },
      { classes, files: { 'm.properties': 'm.port=2' } },
    );
    expect(context.getBean('it').port).to.equal(2);
  });

  it('reports every bad value at its own line, in a run and in validate alike', async () => {
    const folder = folderWith({
      'beans.json': JSON.stringify(beansOf('Mail')),
      'application.yaml': 'app.mail:\n  port: many\n  pool:\n    max: lots\n  mode: smpt',
    });
    const file = join(folder, 'beans.json');
    const places = (all) => all.map(({ code, file, line }) => `${code} ${basename(file)}:${line}`).sort();
    const expected = [2, 4, 5].map((line) => `type-mismatch application.yaml:${line}`);
    expect(places((await failureOf(boot(file, { classes, classpath: undefined }))).diagnostics)).to.deep.equal(
      expected,
    );
    expect(places(await validate(file, { classes }))).to.deep.equal(expected);
  });

  it('names the variable that is at fault, and masks a secret', async () => {
    const { message } = await failureOf(bound('', { variables: { APP_MAIL_PORT: 'x', APP_MAIL_APITOKEN: 'hunter2' } }));
    expect(message).to.contain('APP_MAIL_PORT=x').and.contain('APP_MAIL_APITOKEN=').and.not.contain('hunter2');
  });

  it('refuses a list with a gap, and a placeholder with no value', async () => {
    const { diagnostics } = await failureOf(bound('delays[0]=1\ndelays[2]=3\ncode=${absent}'));
    expect(diagnostics.map(({ code, line }) => `${code} ${line}`)).to.have.members([
      'invalid-property-path 2',
      'unresolved-placeholder 3',
    ]);
  });

  it('warns of a key that looks misspelt, and of no other', async () => {
    const warnings = [];
    await bound('host-nmae=x\nsomething.else=1', { onWarning: (each) => warnings.push(each) });
    expect(warnings.map(({ line, hint }) => [line, hint])).to.deep.equal([[1, 'did you mean "host-name"?']]);
  });
});

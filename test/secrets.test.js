import { expect } from 'chai';
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { loadContext, MapPropertySource, runApplication } from '../lib/index.js';
import { analyze } from '../lib/tools/analysis.js';
import { explain } from '../lib/tools/explain/explain.js';
import { readGraph } from '../lib/tools/graph/build-graph.js';
import { validateFiles } from '../lib/tools/validate/validate.js';
import { beansXml, beanwire, failureOf, folderWith, start } from './support/app.js';

const WORDS = ['Zq8k', 'vrk7m', 'Xw4tj', 'plu9h'];
const A_PART = new RegExp(WORDS.join('|'), 'i');
const ROUNDS = Number(process.env.THOROUGH ?? 1);

/** Four words that stand nowhere else, with what is special to some format or reader between them. */
const markers = fc
  .tuple(
    fc.constantFrom('', '"', "'", '\n', '\r\n', ' ', '\\', '&', '<', ',', '@', '/', ': ', ' #', '%'),
    fc.constantFrom(
      ['${', '}'],
      ['#{', '}'],
      ['${', ':}'],
      ['#{T(', ')}'],
      ["#{'", "'.x}"],
      ['#{@', '}'],
      ['#{', ''],
      ['"', '\n'],
    ),
  )
  .map(([mark, [open, close]]) => `${WORDS[0]}${mark}${WORDS[1]}${open}${WORDS[2]}${close}${WORDS[3]}`);

const inXml = (text) => text.replace(/[&<"\r\n]/g, (each) => `&#${each.charCodeAt(0)};`);
const inProperties = (text) => text.replaceAll('\\', '\\\\').replaceAll('\r', '\\r').replaceAll('\n', '\\n\\\n  ');
const inYaml = (text) => `db:\n  password: ${JSON.stringify(text)}\n`;
const asBlock = (text) => `db:\n  password: |-\n${text.replace(/^/gm, '    ')}\n`;
const named = (name, text) => ({
  files: { [name]: text },
  xml: `<context:property-placeholder location="${name}"/>`,
});
const imported = (location, files) => ({
  files: { 'application.properties': `spring.config.import=${location}`, ...files },
});

/** Each gives `db.password` the secret. Those that paste it in unescaped often make a file that does not parse. */
const SOURCES = {
  'a variable': (secret) => ({ variables: { DB_PASSWORD: secret } }),
  '--set': (secret) => ({ properties: { 'db.password': secret } }),
  'a literal key': (secret) => ({ properties: { 'db.password': secret, 'beanwire.literal-keys': 'db.*' } }),
  'a key that a secret one leads to': (secret) => ({
    properties: { 'db.password': '${vault.db}', 'vault.db': secret },
  }),
  'an argument': (secret) => ({ args: [`--db.password=${secret}`] }),
  'inline JSON': (secret) => ({ variables: { SPRING_APPLICATION_JSON: JSON.stringify({ db: { password: secret } }) } }),
  'inline JSON, pasted': (secret) => ({ variables: { SPRING_APPLICATION_JSON: `{"db":{"password":"${secret}"}}` } }),
  '.properties': (secret) => named('db.properties', `db.password ${inProperties(secret)}`),
  '.env': (secret) => named('db.env', `DB_PASSWORD=\`${secret}\``),
  '.env, pasted': (secret) => named('db.env', `DB_PASSWORD="${secret}"`),
  YAML: (secret) => named('db.yaml', inYaml(secret)),
  'YAML, pasted': (secret) => named('db.yaml', `db:\n  password: '${secret}'\n`),
  'XML properties': (secret) =>
    named('db.xml', `<properties><entry key="db.password">${inXml(secret)}</entry></properties>`),
  'XML properties, pasted': (secret) =>
    named('db.xml', `<properties>\n<entry key="db.password">\n${secret}</entry></properties>`),
  "a configurer's own properties": (secret) => ({
    xml: `<bean class="org.springframework.beans.factory.config.PropertyPlaceholderConfigurer">
      <property name="properties"><props><prop key="db.password">${inXml(secret)}</prop></props></property></bean>`,
  }),
  'application.properties': (secret) => ({
    files: { 'application.properties': `db.password:${inProperties(secret)}` },
  }),
  'application.yaml': (secret) => ({ files: { 'application.yaml': asBlock(secret) } }),
  'an import with a hint': (secret) => imported('settings[.yaml]', { settings: inYaml(secret) }),
  'a tree, under a plain key': (secret) =>
    imported('configtree:${here}/tree/\ndb.password=${db.login}', { 'tree/db/login': secret }),
};

const CLASSES = `
export class Plain { text = ''; password = ''; }
export class Typed { count = 0; password = 0; static beanTypes = { properties: { url: URL, pattern: RegExp, counts: [Number] } }; }
export class Driver {
  constructor(text) {
    const cause = Object.assign(new Error('no such host: ' + text.split(/[^\\w]+/).at(-1).toLowerCase()), { input: text });
    const errors = [new Error(JSON.stringify({ text })), encodeURIComponent(text), { text }];
    throw Object.assign(new AggregateError(errors, 'refused ' + text.slice(0, 12), { cause }), { config: { text } });
  }
}
export class Late {
  text = '';
  async open() { await null; throw Object.freeze(new Error('cannot open ' + this.text)); }
  crash() { setTimeout(() => new Driver(this.text)); }
  shut() { throw 'cannot shut ' + this.text; }
}`;

const bean = (type, rest, content = '') => `<bean id="db" class="./classes.js#${type}" ${rest}>${content}</bean>`;
const USES = {
  'plain text': bean('Plain', 'p:text="${db.password}"'),
  'a number': bean('Typed', 'p:count="${db.password}"'),
  'a list of numbers': bean('Typed', 'p:counts="${db.password}"'),
  'a URL': bean('Typed', 'p:url="//me:${db.password}@host"'),
  'a pattern': bean('Typed', 'p:pattern="(${db.password}"'),
  'a bound number': bean('Typed', 'bw:bind="db"'),
  'an expression': bean('Plain', `p:text="#{'\${db.password}'.nothing()}"`),
  'a look-up in an expression': bean('Typed', `p:count="#{environment['db.password']}"`),
  'a key': bean('Plain', 'p:text="${a.${db.password}}"'),
  'a default': bean('Typed', 'p:count="${unset:${db.password}}"'),
  'a reference': bean('Plain', 'p:text-ref="${db.password}"'),
  'a class': '<bean id="db" class="${db.password}"/>',
  'a scope': bean('Plain', 'scope="${db.password}"'),
  'an import': `<import resource="\${db.password}.xml"/>${bean('Plain', '')}`,
  'a file': `<util:properties id="db" location="\${db.password}"/>`,
  'a constructor that echoes it': bean('Driver', 'c:_0="${db.password}"'),
  'an init method that echoes it': bean('Late', 'p:text="${db.password}" init-method="open"'),
  'a destroy method that echoes it': bean('Late', 'p:text="${db.password}" destroy-method="shut"'),
};

function plant(secret, source, use) {
  const { files, xml = '', properties, ...options } = SOURCES[source](secret);
  const folder = folderWith({
    'package.json': '{ "type": "module" }',
    'classes.js': CLASSES,
    'beans.xml': beansXml(`${xml}\n${USES[use]}`),
    ...files,
  });
  const given = { args: [], variables: {}, properties: { here: folder, ...properties }, ...options };
  return { folder, file: join(folder, 'beans.xml'), options: given };
}

/** In every way that a program might print it. */
function printed(thing) {
  const texts = [inspect(thing, { depth: null, customInspect: false }), JSON.stringify(thing)];
  for (let each = thing; each instanceof Error; each = each.cause) {
    texts.push(each.message, each.stack, JSON.stringify(each.diagnostics));
  }
  return texts.join('\n');
}

async function outputOf({ file, options }) {
  const seen = [];
  const keep = (thing) => void seen.push(thing);
  const quiet = { registerShutdownHook: false, logStartupInfo: false, onWarning: keep };
  await runApplication(file, { ...options, ...quiet })
    .then((context) => context.close())
    .catch(keep);
  await validateFiles([file], options).then(keep, keep);
  await readGraph([file], options).then(keep, keep);
  await explain('db', [file], options).then(keep, keep);
  return seen.map(printed).join('\n');
}

function expectNoPart(output, context) {
  const leaks = output.split('\n').filter((line) => A_PART.test(line));
  expect(leaks, context).to.deep.equal([]);
}

describe('no part of a secret is printed', function () {
  this.timeout(120_000 * ROUNDS);

  Object.keys(SOURCES).forEach((source, seed) => {
    it(`that comes from ${source}`, async () => {
      const uses = Object.keys(USES);
      const secrets = fc.sample(markers, { seed, numRuns: uses.length * ROUNDS });
      let all = '';
      for (const [index, secret] of secrets.entries()) {
        const use = uses[index % uses.length];
        const output = await outputOf(plant(secret, source, use));
        expectNoPart(output, `${JSON.stringify(secret)} as ${use}`);
        all += output;
      }
      expect(all).to.include('****');
    });
  });

  it('by any command, in any format', async () => {
    const secret = 'Zq8k"vrk7m\n#{Xw4tj}plu9h';
    const { folder } = plant(secret, 'application.yaml', 'a constructor that echoes it');
    const commands = [
      'run beans.xml --verbose',
      'run beans.xml --set beanwire.literal-keys=db.password',
      ...['text', 'json', 'sarif', 'junit', 'github'].map((format) => `validate beans.xml --format ${format}`),
      'validate beans.xml --baseline out/baseline.json --update-baseline',
      'graph beans.xml --out out/graph.html',
      'explain db beans.xml',
      'compile beans.xml --out out/app.js',
    ];
    for (const command of commands) {
      const { status, stdout, stderr } = await beanwire(command.split(' '), { cwd: folder });
      expect(status, command).to.equal(command.startsWith('run') ? 1 : 0);
      expectNoPart(stdout + stderr, command);
    }
    const written = readdirSync(join(folder, 'out'));
    expect(written).to.have.members(['baseline.json', 'graph.html', 'app.js']);
    for (const name of written) expectNoPart(readFileSync(join(folder, 'out', name), 'utf8'), name);
  });

  it('by an error that nothing catches', async () => {
    const beans = beansXml(bean('Late', 'p:text="${db.password}" init-method="crash"'));
    const cwd = folderWith({ 'package.json': '{ "type": "module" }', 'classes.js': CLASSES, 'beans.xml': beans });
    const { stderr } = await beanwire(['run', 'beans.xml'], { cwd, env: { DB_PASSWORD: 'Zq8k"vrk7m\n%Xw4tj' } });
    expect(stderr).to.include('refused ****');
    expectNoPart(stderr);
  });

  it('into a compiled module, by a module that fails to load', async () => {
    const cwd = folderWith({
      'beans.xml': beansXml('<beans profile="x"><bean class="./broken.mjs#A"/></beans>'),
      'broken.mjs': 'throw new Error(`refused ${process.env.API_TOKEN}`);',
    });
    await beanwire(['compile', 'beans.xml', '--out', 'app.mjs'], { cwd, env: { API_TOKEN: 'Zq8k-vrk7m' } });
    const compiled = readFileSync(join(cwd, 'app.mjs'), 'utf8');
    expect(compiled).to.include('refused ****');
    expectNoPart(compiled);
  });

  it('by a migration', async () => {
    for (const secret of ['Zq8k${vrk7m}Xw4tj', 'Zq8k#{vrk7m}Xw4tj', 'Zq8k#{T(vrk7m)"']) {
      const { folder } = plant(secret, '.properties', 'a number');
      const { stdout, stderr } = await beanwire(['migrate', 'beans.xml', '--out', 'out'], { cwd: folder });
      expectNoPart(stdout + stderr + readFileSync(join(folder, 'out', 'MIGRATION.md'), 'utf8'), secret);
    }
  });

  const holding = (content) => ({ 'beans.xml': beansXml(`<bean id="a" class="com.acme.A"${content}</bean>`) });
  const yaml = (content) => ({ 'beans.yaml': `beans:\n  a:\n    class: com.acme.A\n    properties:${content}\n` });
  const LAYOUTS = {
    CDATA: holding('><property name="password"><value><![CDATA[Zq8k<&>vrk7m]]></value></property>'),
    'a value after a comment': holding(
      '><property name="password">\n<!-- a -->\n\n<value>\nZq8k\nvrk7m</value></property>',
    ),
    'an attribute on a later line': holding('><property name="password"\n\n\n  value="Zq8k>vrk7m"/>'),
    'an attribute before its name': holding('><property value="Zq8k"\n\n name="password"/>'),
    'a short attribute over two lines': holding(' p:password=\n"Zq8k\nvrk7m">'),
    'an entry with its key as an element': holding(
      '><property name="x"><map><entry><key><value>password</value></key>\n<value>Zq8k&amp;vrk7m</value></entry></map></property>',
    ),
    'a default on its own line': holding('><property name="password">\n\n<value>${unset:Zq8k}</value></property>'),
    'a URL with an entity in it': holding(' p:url="db://me:Zq8k&amp;vrk7m@host">'),
    'a YAML block': yaml('\n      password: |\n        Zq8k\n        vrk7m'),
    'a YAML value on the next line': yaml('\n      password:\n        "Zq8k\\"vrk7m"'),
    'a YAML flow map': yaml(` { user: me, password: 'Zq8k''vrk7m', port: 1 }`),
    'a typed YAML value': yaml('\n      password:\n        $type: string\n        $value: Zq8k'),
    'a YAML alias': yaml('\n      first: &it Zq8k\n      password: *it'),
    JSON: { 'beans.json': '{"beans":{"a":{"class":"com.acme.A","properties":{"password":\n"Zq8k\\"vrk7m"}}}}' },
  };
  for (const [layout, files] of Object.entries(LAYOUTS)) {
    it(`by the warning about a password in ${layout}`, async () => {
      const report = await validateFiles([join(folderWith(files), Object.keys(files)[0])], { classes: false });
      expect(report.diagnostics.map(({ code }) => code)).to.include('plain-password');
      expectNoPart(printed(report));
    });
  }

  it('where only a parameter shows it to be one', async () => {
    class Login {
      static beanTypes = { args: { password: Number } };
    }
    const folder = folderWith({ 'beans.xml': beansXml('<bean id="a" class="Login" c:_0="Zq8k"/>') });
    const error = await failureOf(loadContext(join(folder, 'beans.xml'), { classes: { Login } }));
    expect(error.message).to.include('c:_0="****"');
    expectNoPart(printed(error));
  });

  it('where a plain key goes into a secret property', async () => {
    const beans = { db: { class: class {}, properties: { password: '${login}' } } };
    const error = await failureOf(start(beans, { properties: { login: 'Zq8k${vrk7m}' } }));
    expect(error.message).to.include('the secret in "login"').and.to.include('beanwire.literal-keys');
    expectNoPart(printed(error));
  });

  it('where it stands in a URL under a plain key', async () => {
    const beans = { db: { class: class {}, properties: { url: '${db.url}' } } };
    expectNoPart(printed(await failureOf(start(beans, { properties: { 'db.url': 'db://me:Zq8k${vrk7m}@host' } }))));
  });

  it('where a URL has any character in its password', async () => {
    const file = join(folderWith({ 'beans.xml': beansXml('<bean id="a" class="A" p:url="${url}"/>') }), 'beans.xml');
    const graphWith = async (url) => printed(await readGraph([file], { classes: false, properties: { url } }));
    expectNoPart(await graphWith('db://me:Zq8k/"vrk7m #Xw4tj@host/db'));
    expect(await graphWith('http://host:8080/users/@ann')).to.include('http://host:8080/users/@ann');
  });

  it('where one that is written in a bean file holds a placeholder', async () => {
    const beans = { db: { class: class {}, properties: { password: 'Zq8k${vrk7m}Xw4tj' } } };
    expectNoPart(printed(await failureOf(start(beans))));
  });

  it('by the warning that an expression in it changes it', async () => {
    const warnings = [];
    const options = { properties: { token: 'Zq8k#{12}vrk7m' }, onWarning: (each) => warnings.push(each) };
    const context = await start(
      {
        db: {
          class: class {
            text = '';
          },
          properties: { text: '${token}' },
        },
      },
      options,
    );
    expect([context.getBean('db').text, warnings[0].code]).to.deep.equal(['Zq8k12vrk7m', 'expression-in-secret']);
    expectNoPart(printed(warnings));
  });

  it('by a look-up that has become a shortcut, in a child context', async () => {
    let calls = 0;
    class Client {
      constructor(text) {
        if (++calls > 100) throw new Error(`refused ${text}`);
      }
    }
    const beans = { client: { class: Client, scope: 'prototype', args: ['${token}'] } };
    const context = await start(beans, { parent: await start({}), properties: { token: 'Zq8k-vrk7m' } });
    for (let call = 0; call < 100; call++) context.getBean('client');
    const error = await failureOf(() => context.getBean('client'));
    expect(error.cause.message).to.equal('refused ****');
  });
});

describe('masking', () => {
  const failing = (thrown, options) => {
    class Driver {
      constructor(password) {
        this.password = password;
        throw thrown;
      }
    }
    return failureOf(start({ db: { class: Driver, args: ['${db.password}'] } }, options));
  };

  it("keeps an error's identity, and the objects that it refers to", async () => {
    const config = { password: 'Zq8k-vrk7m' };
    const thrown = Object.assign(new RangeError('refused Zq8k-vrk7m for ann'), { code: '28P01', config });
    const { cause } = await failing(thrown, { properties: { 'db.password': config.password } });
    expect(cause).to.equal(thrown);
    expect([cause.message, cause.code, cause.config.password]).to.deep.equal([
      'refused **** for ann',
      '28P01',
      'Zq8k-vrk7m',
    ]);
  });

  it('leaves the ordinary words of a weak password in other sentences', async () => {
    const message = 'the password is not a match for this user';
    const { cause } = await failing(new Error(message), { properties: { 'db.password': 'not-my-password' } });
    expect(cause.message).to.equal(message);
  });

  it('covers a variable that only the bean itself has read, and not the working directory', async () => {
    const variables = { PGPASSWORD: 'Zq8k-vrk7m', PWD: '/srv/shop/app', DB_PASSWORD: 'other' };
    const { cause } = await failing(new Error('Zq8k-vrk7m in /srv/shop/app'), { variables });
    expect(cause.message).to.equal('**** in /srv/shop/app');
  });

  it('still names the key that a secret only points to', async () => {
    const file = join(
      folderWith({ 'beans.xml': beansXml('<bean class="A" p:a="${a.token}" p:b="${b.token}"/>') }),
      'beans.xml',
    );
    const properties = { 'a.token': '${VAULT_A}', 'b.token': 'Bearer ${b.api-key}' };
    const { diagnostics } = await analyze(file, { classes: false, properties, variables: {} });
    expect(diagnostics.map(({ subject }) => subject)).to.deep.equal(['VAULT_A', 'b.api-key']);
  });

  it('keeps only the latest of the secrets that expressions make', async () => {
    let count = 0;
    const tokens = {
      class: class {
        next = () => `k${++count}x`;
      },
    };
    const client = {
      class: class {
        token = '';
      },
      scope: 'prototype',
      properties: { token: '#{tokens.next()}' },
    };
    const context = await start({ tokens, client });
    for (let call = 0; call < 200; call++) context.getBean('client');
    expect(context.environment.maskSecrets('k1x k200x')).to.equal('k1x ****');
  });

  it('is offered for logs, and covers a source that calls itself secret', async () => {
    const { environment } = await start({});
    environment.propertySources.addFirst(new MapPropertySource('vault', { login: 'Zq8k-vrk7m' }, { isSecret: true }));
    expect(environment.maskSecrets(`as ${environment.getProperty('login')}, or vrk7m`)).to.equal('as ****, or ****');
  });
});

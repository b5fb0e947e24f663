import { expect } from 'chai';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createContext } from '../../lib/index.js';
import { validateFiles } from '../../lib/tools/validate/validate.js';
import { beanwire, failureOf, folderWith } from '../support/app.js';
import { boot } from '../support/boot.js';

const environmentOf = async (files, options) => (await boot({}, { files, ...options })).environment;
const valueOf = async (files, options) => (await environmentOf(files, options)).getProperty('it');
const importing = (location, files) => ({ 'application.properties': `spring.config.import=${location}`, ...files });

describe('configtree:', () => {
  it('gives a property for each file, and drops the line end of a single line only', async () => {
    const files = { 'db/user': 'ann\n', 'db.login': 'a${b}#{c}\r\n', pem: 'a\nb\n', spaced: ' a ', empty: '' };
    const environment = await environmentOf(importing(`configtree:${folderWith(files)}/`));
    expect(['db.user', 'db.login', 'pem', 'spaced', 'empty'].map((key) => environment.getProperty(key))).to.deep.equal([
      'ann',
      'a${b}#{c}',
      'a\nb\n',
      ' a ',
      '',
    ]);
  });

  it('reads a folder once that Kubernetes has mounted, and follows no link in a circle', async () => {
    const tree = folderWith({ '..2026_01_01/login': 'ann', '..2026_01_01/db/host': 'here' });
    symlinkSync('..2026_01_01', join(tree, '..data'));
    for (const name of ['login', 'db', 'gone']) symlinkSync(`..data/${name}`, join(tree, name));
    symlinkSync('.', join(tree, 'self'));
    const { propertySources } = await environmentOf(importing(`configtree:${tree}`));
    expect(propertySources.get(`configtree:${tree}/`).getPropertyNames()).to.deep.equal(['db.host', 'login']);
  });

  it('takes each folder for a wildcard, the later outranking the earlier', async () => {
    const trees = folderWith({ 'b/it': 'b', 'a/it': 'a', 'a/other': 'a', '..data/hidden': 'x', loose: 'x' });
    const environment = await environmentOf({}, { variables: { SPRING_CONFIG_IMPORT: `configtree:${trees}/*/` } });
    expect(['it', 'other', 'hidden'].map((key) => environment.getProperty(key))).to.deep.equal(['b', 'a', undefined]);
  });

  it('must exist unless it is optional', async () => {
    const absent = join(folderWith(), 'absent');
    for (const location of [`configtree:${absent}/`, `configtree:${absent}/*/`]) {
      expect(await valueOf(importing(`optional:${location}`))).to.equal(undefined);
      expect((await failureOf(valueOf(importing(location)))).diagnostics[0]).to.include({
        code: 'missing-resource',
        line: 1,
      });
    }
  });

  it('is bounded by the limit on the size of a file', async () => {
    const tree = folderWith({ a: 'x'.repeat(600), b: 'x'.repeat(600) });
    const error = await failureOf(valueOf(importing(`configtree:${tree}/`), { limits: { fileSize: 1000 } }));
    expect(error.diagnostics[0]).to.include({ code: 'limit-exceeded', line: 1 });
  });
});

describe('a location of configuration', () => {
  it('may give the format and the encoding as hints', async () => {
    const files = { settings: 'it: "a"', 'settings-prod': 'it: "b"' };
    expect(await valueOf(importing('settings[.yaml]', files))).to.equal('a');
    expect(await valueOf(importing('classpath:settings[extension=.yml]', files), { profiles: ['prod'] })).to.equal('b');
    expect(await valueOf(importing('.env[.properties]', { '.env': 'it "a"' }))).to.equal('"a"');
    const greek = { 'el.properties': Buffer.from([...Buffer.from('it='), 0xe1]) };
    expect(await valueOf(importing('el.properties[encoding=iso-8859-7]', greek))).to.equal('α');
  });

  it('may have a wildcard for its last folder', async () => {
    const files = {
      'more/a/application.yaml': 'it: a',
      'more/b/application.yaml': 'it: b',
      'more/a/db.yaml': 'it: db',
    };
    expect(await valueOf(importing('more/*/', files))).to.equal('b');
    expect(await valueOf(importing('more/*/db.yaml', files))).to.equal('db');
  });

  it('may be a variable', async () => {
    expect(await valueOf(importing('env:ALL'), { variables: { ALL: 'a=1\nit=2' } })).to.equal('2');
    expect(await valueOf(importing('env:ALL[.yaml]'), { variables: { ALL: 'it: "3"' } })).to.equal('3');
    expect((await failureOf(valueOf(importing('env:ALL')))).code).to.equal('missing-resource');
  });

  it('may be missing under spring.config.on-not-found=ignore', async () => {
    const files = importing('absent.yaml\nit=1');
    expect(await valueOf(files, { variables: { SPRING_CONFIG_ONNOTFOUND: 'IGNORE' } })).to.equal('1');
  });

  for (const location of [
    'a[.toml]',
    'a[charset=x]',
    '*/*/',
    'a/*.yaml',
    'classpath:*/',
    'configtree:*/a',
    'vault://a',
  ]) {
    it(`is refused as ${location}, even if it is optional`, async () => {
      const error = await failureOf(valueOf(importing(`optional:${location}`)));
      expect(error.diagnostics[0]).to.include({ code: 'invalid-location', line: 1 });
    });
  }
});

describe('spring.config.activate.on-cloud-platform', () => {
  const on = (platform, first = '') => ({
    'application.yaml': `it: laptop\n${first}\n---\nspring.config.activate.on-cloud-platform: ${platform}\nit: cloud`,
  });
  const cluster = { KUBERNETES_SERVICE_HOST: 'api', KUBERNETES_SERVICE_PORT: '443' };

  it('holds only on the platform that the variables show', async () => {
    expect(await valueOf(on('kubernetes'))).to.equal('laptop');
    expect(await valueOf(on('kubernetes'), { variables: cluster })).to.equal('cloud');
    expect(await valueOf(on('heroku'), { variables: cluster })).to.equal('laptop');
    expect(await valueOf(on('CLOUD_FOUNDRY'), { variables: { VCAP_SERVICES: '{}' } })).to.equal('cloud');
    expect(await valueOf(on('none'))).to.equal('cloud');
  });

  it('follows spring.main.cloud-platform where that is set', async () => {
    expect(await valueOf(on('kubernetes', 'spring.main.cloud-platform: kubernetes'))).to.equal('cloud');
    const variables = { ...cluster, SPRING_MAIN_CLOUDPLATFORM: 'none' };
    expect(await valueOf(on('kubernetes'), { variables })).to.equal('laptop');
  });

  it('may choose profiles', async () => {
    const files = on('kubernetes\nspring.profiles.active: prod');
    expect((await environmentOf(files, { variables: cluster })).getActiveProfiles()).to.deep.equal(['prod']);
  });

  it('counts in a file that is added by name too', async () => {
    const file = join(folderWith(on('kubernetes')), 'application.yaml');
    const valueWith = async (variables) => {
      const context = createContext({ variables });
      await context.environment.addPropertyFile(context.getResource(`file:${file}`));
      return context.environment.getProperty('it');
    };
    expect([await valueWith({}), await valueWith(cluster)]).to.deep.equal(['laptop', 'cloud']);
  });

  it('refuses a name that is none', async () => {
    const [{ line, hint }] = (await failureOf(valueOf(on('kubernets')))).diagnostics;
    expect([line, hint]).to.deep.equal([4, 'did you mean "kubernetes"?']);
  });
});

describe("Spring Boot's other settings", () => {
  it('are warned of, by a run and by validate, where they have no effect', async () => {
    const lines = [
      'spring.config.import=extra',
      'spring.config.location=a.yaml',
      'spring.config.activate.on-profiles=a',
    ];
    const files = { 'application.properties': lines.join('\n'), extra: 'a=1', 'beans.yaml': 'beans: {}' };
    const warnings = [];
    await environmentOf(files, { onWarning: (each) => warnings.push(each) });
    const { diagnostics } = await validateFiles([join(folderWith(files), 'beans.yaml')]);
    for (const found of [warnings, diagnostics]) {
      expect(found.map(({ line, code }) => `${line} ${code}`)).to.have.members([
        '1 unknown-format',
        '2 ignored-setting',
        '3 ignored-setting',
      ]);
    }
  });

  it('include files around the working directory, of which a run says that it does not read them', async () => {
    const files = { 'app/beans.yaml': 'beans: {}', 'config/db/application.yaml': 'it: 1' };
    const run = (...flags) => beanwire(['run', 'app/beans.yaml', ...flags], { cwd: folderWith(files) });
    const [, setting] = /application\.yaml is not read[^]*--set (\S+)/.exec((await run()).stderr);
    expect((await run('--set', setting)).stderr).not.to.include('is not read');
  });

  it('include application.xml, which is read only if it is imported', async () => {
    const files = { 'application.xml': '<properties><entry key="it">1</entry></properties>' };
    const warnings = [];
    const onWarning = ({ hint }) => warnings.push(hint);
    expect(await valueOf(files, { onWarning })).to.equal(undefined);
    expect(await valueOf(importing('classpath:application.xml', files), { onWarning })).to.equal('1');
    expect(warnings).to.deep.equal(['set spring.config.import=classpath:application.xml']);
  });

  it('let null in inline JSON leave a key to the files', async () => {
    const variables = { SPRING_APPLICATION_JSON: '{"it":null}' };
    expect(await valueOf({ 'application.yaml': 'it: file' }, { variables })).to.equal('file');
  });

  it('find a variable that has no mark between the words of a name', async () => {
    expect(
      await valueOf({ 'application.yaml': 'it: ${demo.item-price:0}' }, { variables: { DEMO_ITEMPRICE: '5' } }),
    ).to.equal('5');
  });
});

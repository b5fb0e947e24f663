import { expect } from 'chai';
import { basename, join } from 'node:path';
import { beansXml, failureOf, folderWith } from '../support/app.js';
import { boot } from '../support/boot.js';

const environmentOf = async (files, options) => (await boot({}, { files, ...options })).environment;
const valueOf = async (files, options) => (await environmentOf(files, options)).getProperty('it');

describe('application.properties and application.yaml', () => {
  it('rank as in Spring Boot', async () => {
    const ranked = [
      'config/application-b.properties',
      'application-b.yaml',
      'config/application-a.yaml',
      'application-a.properties',
      'config/application.yaml',
      'application.properties',
      'application.yml',
      'application.yaml',
    ];
    for (const [index, winner] of ranked.entries()) {
      const files = Object.fromEntries(ranked.slice(index).map((name) => [name, `it: ${name}`]));
      expect(await valueOf(files, { profiles: ['a', 'b'] })).to.equal(winner);
    }
  });

  it('may hold random values', async () => {
    const environment = await environmentOf({ 'application.properties': 'it=${random.int[-1,2]}' });
    const drawn = (key) => [...new Set(Array.from({ length: 200 }, () => environment.getProperty(key)))];
    expect(drawn('it')).to.have.members(['-1', '0', '1']);
    expect(drawn('random.long(2)')).to.have.members(['0', '1']);
    expect(drawn('random.int').every((text) => (text | 0) === Number(text))).to.equal(true);
    expect(drawn('random.uuid')).to.have.length(200);
    expect(environment.getProperty('random.value')).to.match(/^[\da-f]{32}$/);
    expect(environment.containsProperty('random.int(0)')).to.equal(false);
  });

  it('rank below arguments, inline JSON, properties and variables, and above the defaults', async () => {
    const ranked = [
      ['args', { args: ['--it=args'] }],
      ['json', { variables: { SPRING_APPLICATION_JSON: '{"it":"json"}' } }],
      ['set', { properties: { it: 'set' } }],
      ['variable', { variables: { IT: 'variable' } }],
      ['file', { files: { 'application.properties': 'it=file' } }],
      ['default', { defaultProperties: { it: 'default' } }],
    ];
    for (const [index, [winner, options]] of ranked.entries()) {
      expect(await valueOf({}, { ...ranked[index + 1]?.[1], ...options })).to.equal(winner);
    }
  });

  it('choose profiles, with their includes and groups, unless the caller has', async () => {
    const files = {
      'application.yaml': 'spring.profiles: { active: [prod], include: base, group: { prod: [db, prod] } }',
      'application-db.properties': 'it=db',
    };
    const environment = await environmentOf(files);
    expect([environment.getActiveProfiles(), environment.getProperty('it')]).to.deep.equal([
      ['base', 'prod', 'db'],
      'db',
    ]);
    expect((await environmentOf(files, { profiles: ['dev'] })).getActiveProfiles()).to.deep.equal(['base', 'dev']);
  });

  it('include that of the default profile only while no other is active', async () => {
    const files = { 'application-default.properties': 'it=1' };
    expect([await valueOf(files), await valueOf(files, { profiles: ['a'] })]).to.deep.equal(['1', undefined]);
  });

  it('may have documents for profiles, in both formats', async () => {
    for (const files of [
      { 'application.properties': 'it=plain\n#---\nspring.config.activate.on-profile=a & b\nit=both' },
      { 'application.yaml': 'it: plain\n---\nspring.config.activate.onProfile: a & b\nit: both' },
    ]) {
      expect(await valueOf(files, { profiles: ['a'] })).to.equal('plain');
      expect(await valueOf(files, { profiles: ['a', 'b'] })).to.equal('both');
    }
  });

  it('are outranked by what they import, and may import each other', async () => {
    const files = {
      'application.properties': 'it=main\nname=db\nspring.config.import=optional:absent.yaml,more/${name}.yaml',
      'more/db.yaml': 'it: imported\nspring.config.import: ../application.properties',
      'more/db-eu.yaml': 'it: eu',
    };
    expect([await valueOf(files), await valueOf(files, { profiles: ['eu'] })]).to.deep.equal(['imported', 'eu']);
  });

  it('may have another name, and other locations', async () => {
    const outside = folderWith({ 'application.properties': 'it=outside' });
    const files = { 'application.properties': 'it=usual\nother=1', 'shop.properties': 'it=shop' };
    expect(await valueOf(files, { variables: { SPRING_CONFIG_NAME: 'shop' } })).to.equal('shop');
    for (const [key, other] of Object.entries({ location: undefined, 'additional-location': '1' })) {
      const environment = await environmentOf(files, { args: [`--spring.config.${key}=${outside}/`] });
      expect([environment.getProperty('it'), environment.getProperty('other')]).to.deep.equal(['outside', other]);
    }
  });

  it("outrank a parent context's", async () => {
    const parent = await boot({}, { files: { 'application.properties': 'it=parent\nother=1' } });
    const environment = await environmentOf({ 'application.properties': 'it=child' }, { parent });
    expect([environment.getProperty('it'), environment.getProperty('other')]).to.deep.equal(['child', '1']);
  });

  it('answer to any spelling of a key', async () => {
    const environment = await environmentOf({ 'application.properties': 'pool.maxSize=3\n__proto__=x' });
    expect(environment.resolveRequiredPlaceholders('${pool.max-size} ${__proto__}')).to.equal('3 x');
  });

  it('are found beside the first bean file, and do not upset the order of its own property files', async () => {
    const folder = folderWith({
      'beans.xml': beansXml(`<context:property-placeholder location="application.properties,local.properties"/>
        <util:list id="values"><value>\${a}</value><value>\${b}</value></util:list>`),
      'application.properties': 'a=main\nb=main',
      'local.properties': 'b=local',
    });
    const context = await boot(join(folder, 'beans.xml'), { classpath: undefined });
    expect([context.environment.getProperty('a'), context.getBean('values')]).to.deep.equal([
      'main',
      ['main', 'local'],
    ]);
  });

  it('leave out a file that is given as the bean file', async () => {
    const folder = folderWith({ 'application.yaml': 'beans: { a: { class: java.util.ArrayList } }' });
    const context = await boot(join(folder, 'application.yaml'), { classpath: undefined });
    expect(context.environment.containsProperty('beans.a.class')).to.equal(false);
  });

  for (const [what, code, file, text] of [
    ['an import that is missing', 'missing-resource', 'application.properties', 'spring.config.import=absent.yaml'],
    ['a profile that chooses profiles', 'invalid-profile', 'application-default.yaml', 'spring.profiles.active: a'],
    ['a malformed profile', 'invalid-profile', 'application.yaml', 'spring.config.activate.on-profile: a &'],
    ['a switch that is no boolean', 'type-mismatch', 'application.yaml', 'spring.main.lazy-initialization: maybe'],
  ]) {
    it(`report ${what} at its line`, async () => {
      const [fault] = (await failureOf(environmentOf({ [file]: `# first\n${text}` }))).diagnostics;
      expect([fault.code, basename(fault.file), fault.line]).to.deep.equal([code, file, 2]);
    });
  }
});

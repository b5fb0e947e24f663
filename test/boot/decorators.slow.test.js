import { expect } from 'chai';
import { join } from 'node:path';
import { beanwire, folderWith } from '../support/app.js';
import { withBeanwire } from '../support/boot.js';
import { launch } from '../support/process.js';

const FILES = {
  'application.yaml': 'shop: { name: Books, open-for: 8h }\nclock.zone: UTC\nfeature.a: on',
  'node_modules/extra/package.json': '{ "beanwire": { "autoConfigurations": ["beans.yaml"] } }',
  'node_modules/extra/beans.yaml': `beans:
    fromStarter: { class: java.util.ArrayList }
    replaced: { class: java.util.ArrayList, when: { missingBean: report } }`,
  'src/App.ts': `
    import * as bw from 'beanwire';
    import { Cache } from './parts.js';
    export class Clock { zone = ''; }
    @bw.ConfigurationProperties('shop') export class Sign { name = ''; }
    @bw.BootApplication() @bw.EnableConfigurationProperties(Sign)
    export class App {
      @bw.Bean() @bw.ConfigurationProperties('clock') @bw.ConditionalOnMissingBean()
      clock(): Clock { return new Clock(); }
      @bw.Bean() @bw.ConditionalOnMissingBean() spareCache(): Cache { return { get: () => 2 }; }
      @bw.Bean() @bw.ConditionalOnBean(Clock, 'clock') timer(): object { return {}; }
      @bw.Bean() @bw.ConditionalOnModule('absent') needsModule(): object { return {}; }
      @bw.Bean() @bw.ConditionalOnMissingModule('absent') lacksModule(): object { return {}; }
    }`,
  'src/parts.ts': `
    import { ApplicationContext, ApplicationReadyEvent, Component, ConditionalOnMissingBean } from 'beanwire';
    import { ConditionalOnProperty, ConfigurationProperties, EventListener } from 'beanwire';
    export interface Cache { get(): number }
    @Component() @ConditionalOnMissingBean() export class MemoryCache implements Cache { get() { return 1; } }
    @Component() @ConditionalOnProperty('feature.a') export class FeatureA {}
    @Component() @ConditionalOnProperty('feature.b', { havingValue: true }) export class FeatureB {}
    @Component() @ConfigurationProperties('shop') export class Shop { name = ''; openFor = 0; }
    @Component() export class Report {
      constructor(readonly shop: Shop) {}
      @EventListener() print({ context }: ApplicationReadyEvent) {
        const names = context.getBeanDefinitionNames().filter((name) => !name.includes('.'));
        console.log(JSON.stringify({ names: names.sort(), shop: this.shop, clock: context.getBean('clock'), sign: context.getBean('sign') }));
      }
    }`,
  'main.mjs': `
    import { runApplication } from 'beanwire';
    const { App } = await import('./src/App.ts');
    await runApplication(App);`,
};

const EXPECTED = {
  names: ['app', 'clock', 'featureA', 'fromStarter', 'lacksModule', 'memoryCache', 'report', 'shop', 'sign', 'timer'],
  shop: { name: 'Books', openFor: 8 * 3_600_000 },
  clock: { zone: 'UTC' },
  sign: { name: 'Books' },
};

const projectOf = (type) =>
  withBeanwire(folderWith({ ...FILES, 'package.json': JSON.stringify({ type, dependencies: { extra: '*' } }) }));

describe('@BootApplication, with conditions and bound properties', () => {
  for (const [type, source] of [
    ['module', 'src/App.ts'],
    ['module', 'src'],
    ['commonjs', 'src/App.ts'],
  ]) {
    it(`starts from ${source} in a project of the type ${type}`, async () => {
      const { stdout, stderr } = await beanwire(['run', source], { cwd: projectOf(type) });
      expect(stderr).to.match(/^application started in/);
      expect(JSON.parse(stdout)).to.deep.equal(EXPECTED);
    });
  }

  it("starts from code, with the process's arguments", async () => {
    const cwd = projectOf('module');
    const env = { NODE_OPTIONS: `--import ${import.meta.resolve('tsx')}` };
    const app = launch(['--shop.name=Maps'], { command: join(cwd, 'main.mjs'), cwd, env });
    const [line] = await app.prints(/^\{.*\}$/m);
    expect(JSON.parse(line)).to.deep.equal({
      ...EXPECTED,
      shop: { ...EXPECTED.shop, name: 'Maps' },
      sign: { name: 'Maps' },
    });
    expect(await app.status).to.equal(0);
  });

  it('shows the tools the same beans', async () => {
    const { stdout } = await beanwire(['graph', 'src/App.ts', '--format', 'json'], { cwd: projectOf('module') });
    const names = JSON.parse(stdout).beans.map(({ name }) => name);
    expect(names.filter((name) => !name.includes('.'))).to.have.members(EXPECTED.names);
  });
});

import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, ROOT } from './support/app.js';

const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const packageOf = (path) => /.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(path)?.[1].replace('\\', '/');

// The inspector knows of ES modules too, which `require.cache` does not.
const RECORDER = `process.on('exit', () => {
  const [session, urls] = [new (require('node:inspector').Session)(), []];
  session.connect();
  session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url)).post('Debugger.enable');
  session.disconnect();
  require('node:fs').writeFileSync('loaded', urls.join('\\n'));
});`;

/** The packages that the built command loads for these files. */
function packagesLoadedFor(files) {
  const cwd = folderWith({
    ...files,
    'package.json': '{ "type": "module" }',
    'record.cjs': RECORDER,
  });
  execFileSync(process.execPath, ['--require', './record.cjs', join(ROOT, 'bin/beanwire.js'), 'run', 'beans.xml'], {
    cwd,
    stdio: 'pipe',
  });
  return readFileSync(join(cwd, 'loaded'), 'utf8').split('\n').map(packageOf);
}

describe('the dependencies', () => {
  it('include sax and ajv on the way of even the plainest file', () => {
    const loaded = packagesLoadedFor({ 'beans.xml': '<beans><bean id="a" class="java.util.HashMap"/></beans>' });
    expect(loaded).to.include.members(['sax', 'ajv']).and.not.include('js-yaml');
  });

  it('are each loaded by an application that uses all formats, a pattern, types, a package, a cache and tasks', () => {
    const loaded = packagesLoadedFor({
      'beans.xml':
        '<beans><import resource="parts/*.yaml"/><import resource="clock.json"/><bean class="org.springframework.scheduling.support.SystemClock"/><bean class="org.springframework.cache.concurrent.ConcurrentMapCache"><constructor-arg value="a"/></bean></beans>',
      'clock.json': '{ "beans": { "clock": { "class": "clock#Clock" } } }',
      'parts/app.yaml': 'beans: { app: { class: ../app.ts#App, autowire: constructor } }',
      'node_modules/clock/package.json': '{ "type": "module", "exports": "./index.js" }',
      'node_modules/clock/index.js': 'export class Clock {}',
      'app.ts': `import type { Clock } from 'clock';\nexport class App { constructor(readonly time: Clock) {} }`,
    });
    expect(loaded).to.include.members(Object.keys(dependencies));
  });

  it('are not copied into the build', () => {
    const maps = readdirSync(join(ROOT, 'dist'), { recursive: true }).filter((file) => file.endsWith('js.map'));
    const sources = maps.flatMap((file) => JSON.parse(readFileSync(join(ROOT, 'dist', file), 'utf8')).sources);
    expect(sources.some((source) => source.endsWith('schema-validators.js'))).to.equal(true);
    expect(sources.filter((source) => packageOf(source) in dependencies)).to.eql([]);
  });
});

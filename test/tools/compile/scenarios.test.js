import { expect } from 'chai';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { BeansError } from '../../../lib/index.js';
import { compile } from '../../../lib/tools/compile/compile.js';
import { node, ROOT } from '../../support/app.js';
import { projectWith } from '../../support/compiled.js';

const SCENARIOS = join(ROOT, 'fixtures', 'scenarios');

/** Runs them all in one process, one after another. */
const DRIVER = `
import { readFileSync } from 'node:fs';
const results = {};
for (const { name, variables } of JSON.parse(readFileSync('runs.json', 'utf8'))) {
  const result = (results[name] = { output: '' });
  console.log = (line) => (result.output += line + '\\n');
  const onWarning = ({ code }) => code === 'not-compiled' && console.log(code);
  try {
    const { runApplication } = await import('./' + name + '.js');
    await (await runApplication({ variables, onWarning, registerShutdownHook: false })).close();
  } catch (error) {
    result.failure = error.message;
  }
}
process.stdout.write(JSON.stringify(results));`;

function scenarioOf(file) {
  const text = readFileSync(join(SCENARIOS, file), 'utf8');
  const header = (key) => new RegExp(`^<!-- ${key}: (.*) -->$`, 'm').exec(text)?.[1].split(' ');
  return {
    name: basename(file, '.xml'),
    output: readFileSync(join(SCENARIOS, file.replace(/xml$/, 'out')), 'utf8').replaceAll('\r\n', '\n'),
    variables: Object.fromEntries((header('env') ?? []).map((pair) => pair.split(/=(.*)/, 2))),
    words: header('fails'),
    mayFail: header('exit') !== undefined,
    places: text.split('\n').flatMap((line, index) => (line.includes('<!-- here -->') ? `${file}:${index + 1}:` : [])),
  };
}

describe('the scenarios that were recorded from Spring, compiled', () => {
  const scenarios = readdirSync(SCENARIOS)
    .filter((file) => file.endsWith('.xml'))
    .map(scenarioOf);
  const results = {};

  before(async function () {
    this.timeout(300_000);
    const kit = readFileSync(join(ROOT, 'fixtures', 'kit.mjs'));
    const folder = projectWith({ 'driver.js': DRIVER, 'kit.mjs': kit });
    for (const { name, variables } of scenarios) {
      const out = join(folder, `${name}.js`);
      // Only an import needs its variable before the start.
      const options = {
        classes: { kit: join(folder, 'kit.mjs') },
        variables: name.endsWith('import') ? variables : {},
      };
      try {
        const { text } = await compile([join(SCENARIOS, `${name}.xml`)], { ...options, out });
        // The kit counts instances, so each scenario gets a copy.
        writeFileSync(out, text.replace("from './kit.mjs'", `from './kit.mjs?${name}'`));
      } catch (error) {
        if (!(error instanceof BeansError)) throw error;
        results[name] = { failure: error.message };
      }
    }
    writeFileSync(join(folder, 'runs.json'), JSON.stringify(scenarios.filter(({ name }) => !results[name])));
    const { stdout, stderr, status } = await node(['driver.js'], { cwd: folder });
    expect(status, stderr).to.equal(0);
    Object.assign(results, JSON.parse(stdout));
  });

  for (const { name, output, words, places, mayFail } of scenarios) {
    it(`${name} ${words ? 'fails at its line' : 'prints what Spring printed'}`, () => {
      const { failure, output: printed } = results[name];
      if (!words && !mayFail) expect(failure).to.equal(undefined);
      if (!name.startsWith('faults-')) expect(printed).to.equal(output);
      for (const word of words ?? []) expect(failure).to.include(word);
      if (words)
        expect(
          places.filter((place) => failure.includes(place)),
          failure,
        ).not.to.deep.equal([]);
    });
  }
});

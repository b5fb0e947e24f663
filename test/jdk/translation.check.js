// Runs the same methods on a real JDK and as their translation. It needs `javac` and `java`, of version 17 or later.
import { expect } from 'chai';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { folderWith, ROOT } from '../support/app.js';
import { translated } from '../support/translation.js';
import { randomClass } from './random-methods.js';

const FIXTURES = join(ROOT, 'fixtures', 'java-bodies');
const SEED = Number(process.env.SEED ?? 1);
const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

async function resultsOfJava(folder, className) {
  const run = promisify(execFile);
  const sources = [join(FIXTURES, 'Runner.java'), join(folder, 'cases', `${className}.java`)];
  const classes = folderWith();
  await run('javac', [
    ...QUICK_START.map((each) => `-J${each}`),
    '-encoding',
    'UTF-8',
    '-XDstringConcat=inline',
    '-d',
    classes,
    ...sources,
  ]);
  const { stdout } = await run('java', [...QUICK_START, '-cp', classes, 'Runner', `cases.${className}`]);
  const pairs = stdout.match(/.+/g).map((line) => line.split(' '));
  return new Map(pairs.map(([name, hex]) => [name, Buffer.from(hex, 'hex').swap16().toString('utf16le')]));
}

/** Gives the results of both, without the methods that threw for a long beyond 2^53. */
async function compared(className, source) {
  const folder = folderWith({ [`cases/${className}.java`]: source });
  const [java, project] = await Promise.all([resultsOfJava(folder, className), translated(folder)]);
  expect(project.reasons).to.deep.equal({});
  const { [className]: Class } = await import(pathToFileURL(join(project.out, 'src', `${className}.ts`)));
  const [actual, expected] = [{}, {}];
  for (const [name, result] of java) {
    try {
      actual[name] = Class[name]();
    } catch (error) {
      if (error.message.includes('beyond 2^53')) continue;
      actual[name] = `throws ${error.name}`;
    }
    expected[name] = result;
  }
  return { actual, expected, project };
}

describe('a translated method', () => {
  it('gives what the JDK gives for each of the fixtures, and passes the compiler', async () => {
    const { actual, expected, project } = await compared(
      'Cases',
      readFileSync(join(FIXTURES, 'cases', 'Cases.java'), 'utf8'),
    );
    expect(actual).to.deep.equal(expected);
    expect(Object.keys(actual)).to.have.length.above(19);
    expect(project.typeErrors()).to.deep.equal([]);
  });

  it(`gives what the JDK gives for 300 random methods (SEED=${SEED})`, async () => {
    const { actual, expected } = await compared('Drawn', randomClass(SEED, 300));
    expect(actual).to.deep.equal(expected);
    expect(Object.values(actual).filter((each) => !each.startsWith('throws'))).to.have.length.above(200);
  });
});

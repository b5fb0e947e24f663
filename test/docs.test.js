import { expect } from 'chai';
import { Command } from 'commander';
import { loadAll } from 'js-yaml';
import { execFile } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { COMMANDS } from '../lib/tools/cli/commands.js';
import { readDefinitions } from '../lib/index.js';
import { beansXml, folderWith, ROOT } from './support/app.js';
import {
  anchorsOf,
  filesIn,
  filesOf,
  introductionOf,
  linksOf,
  PAGES,
  projectWith,
  snippetsOf,
} from './support/manual.js';

const MOST_FRAGMENTS = 5;
const WITHOUT_EXAMPLE = ['architecture', 'glossary', 'performance'];
/** java-repository.test.js runs the example of the first, and from-spring.md has a session for the second. */
const RUN_ELSEWHERE = ['java-projects', 'migrate'];
/** What the opening examples leave to a deployment. None of them connects to the database. */
const DEPLOYMENT = { port: 0, 'server.port': 0, 'postgres.url': 'postgres://localhost/shop' };

const everySnippet = PAGES.flatMap(snippetsOf);
const snippetsIn = (...languages) =>
  everySnippet.filter(({ language, isFragment }) => languages.includes(language) && !isFragment);
const titleOf = ({ page, line }) => `${page}:${line}`;
const isTest = ({ code }) => code.includes("from 'node:test'");

function runNode(args, cwd) {
  return promisify(execFile)(process.execPath, ['--import', import.meta.resolve('tsx'), ...args], { cwd });
}

/** The line comments after `console.log(…);`, which say what it logs. */
const promisedBy = (code) => Array.from(code.matchAll(/^ *console\.log\(.*\); \/\/ (.*)$/gm), ([, text]) => text);

const openingOf = (page) => snippetsOf(page).filter(({ isOpening, isFragment }) => isOpening && !isFragment);
const beanFileIn = (snippets) => snippets.find(({ file }) => /^beans\.\w+$/.test(file))?.file;
/** A script that does something when it is run, as against a file that only exports. */
const isProgram = (snippet) =>
  /^(js|ts)$/.test(snippet.language) &&
  (!snippet.file || isTest(snippet)) &&
  /^\S.*\bawait\b|^console|^test/m.test(snippet.code);
const isSession = ({ language }) => language === 'console';

/** A module that validates and starts the page's opening example, unless the example has a way of running itself. */
function startOf(page) {
  const opening = openingOf(page);
  const file = beanFileIn(opening);
  if (!file || opening.some(isProgram) || opening.some(isSession)) return [];
  const code = `
    import assert from 'node:assert/strict';
    import { runApplication, validate } from 'beanwire';
    const properties = ${JSON.stringify(DEPLOYMENT)};
    assert.deepEqual((await validate('${file}', { properties })).map(({ message }) => message), []);
    const context = await runApplication('${file}', { properties, args: [], registerShutdownHook: false });
    await context.close();`;
  const path = join(projectWith({ ...filesIn(opening), 'start.mjs': code }), 'start.mjs');
  return [
    { title: `the opening example of ${page}`, path, promised: opening.flatMap((each) => promisedBy(each.code)) },
  ];
}

describe('the manual', () => {
  const projects = new Map();
  before(() => PAGES.forEach((page) => projects.set(page, projectWith({ 'beans.xml': '<beans/>', ...filesOf(page) }))));

  function write({ page, line, language, file }, text) {
    const extension = { js: 'mjs', ts: 'mts' }[language] ?? language;
    const path = join(projects.get(page), file ?? `line-${line}.${extension}`);
    writeFileSync(path, text);
    return path;
  }

  describe('has code that runs, and logs what its comments say, at', () => {
    // The tutorial's files change from step to step, so only its sessions can run them.
    const code = snippetsIn('js', 'ts').filter(({ page }) => page !== 'docs/tutorial.md');
    const modules = code.filter((each) => !isTest(each));
    const starts = PAGES.flatMap(startOf);
    let outcomes;
    before(async () => {
      const paths = [...modules.map((each) => write(each, each.code)), ...starts.map(({ path }) => path)];
      const { stdout } = await runNode([join(ROOT, 'test/support/run-modules.js'), ...paths], folderWith());
      const byPath = JSON.parse(stdout.slice(stdout.lastIndexOf('\n')));
      outcomes = paths.map((path) => byPath[path]);
    });

    const atTopLevel = (each) => ({ title: titleOf(each), promised: promisedBy(each.code.replace(/^ .*/gm, '')) });
    [...modules.map(atTopLevel), ...starts].forEach(({ title, promised }, index) => {
      it(title, () => {
        const { error, output } = outcomes[index];
        if (error) expect.fail(error);
        expect(output.split('\n')).to.include.members(promised);
      });
    });

    for (const snippet of code.filter(isTest)) {
      it(titleOf(snippet), async () => {
        const { stdout } = await runNode([write(snippet, snippet.code)], projects.get(snippet.page));
        expect(stdout).to.match(/pass [1-9]/);
      });
    }
  });

  it('opens each page with what it is for, and with an example that is run', () => {
    const runs = (opening) => beanFileIn(opening) || opening.some(isProgram) || opening.some(isSession);
    expect(PAGES.filter((page) => !/^[^|].{40}/.test(introductionOf(page)))).to.deep.equal([]);
    const unrun = PAGES.filter((page) => !runs(openingOf(page))).map((page) => basename(page, '.md'));
    expect(unrun.filter((name) => ![...WITHOUT_EXAMPLE, ...RUN_ELSEWHERE].includes(name))).to.deep.equal([]);
  });

  describe('has configuration that is read with no error, at', () => {
    for (const snippet of snippetsIn('xml', 'yaml', 'json')) {
      const { language, code, file } = snippet;
      it(titleOf(snippet), async () => {
        const isOtherData = file ? !/(^|\/)beans[.-]/.test(file) : language === 'json' && !code.includes('"beans"');
        if (language !== 'xml' && isOtherData) {
          return expect(language === 'json' ? JSON.parse(code) : loadAll(code)[0]).to.be.an('object');
        }
        const isWhole = language !== 'xml' || /^(<[!?].*\n)*<beans[\s>]/.test(code);
        const path = write({ ...snippet, file: undefined }, isWhole ? code : beansXml(code));
        await readDefinitions(path, { imports: false });
      });
    }
  });

  it('shows only commands and flags that exist', () => {
    const program = new Command();
    for (const define of COMMANDS) define(program);
    for (const snippet of snippetsIn('sh', 'console', 'yaml', '')) {
      for (const [, name, rest] of snippet.code.matchAll(/(?:^|npx |\$ )beanwire (\w+)(.*?)(?: -- | #| \||$)/gm)) {
        const command = program.commands.find((each) => each.name() === name);
        expect(command, `${titleOf(snippet)}: ${name}`).to.not.equal(undefined);
        const flags = command.options.map(({ long }) => long);
        expect(flags, titleOf(snippet)).to.include.members(rest.match(/(?<= )--[\w-]+/g) ?? []);
      }
    }
  });

  it('has few fragments, and no snippet in a language that this test does not know', () => {
    expect(everySnippet.filter(({ isFragment }) => isFragment).map(titleOf)).to.have.length.at.most(MOST_FRAGMENTS);
    const known = ['java', 'js', 'ts', 'xml', 'yaml', 'json', 'sh', 'console', 'properties', 'sql', 'text', ''];
    expect(everySnippet.filter(({ language }) => !known.includes(language)).map(titleOf)).to.deep.equal([]);
  });

  it('has links that all lead somewhere', () => {
    const leadsSomewhere = (page, link) => {
      const [path, anchor] = link.split('#');
      const target = path === '' ? page : join(dirname(page), path);
      return existsSync(join(ROOT, target)) && (anchor === undefined || anchorsOf(target).includes(anchor));
    };
    const broken = (page) => linksOf(page).flatMap((link) => (leadsSomewhere(page, link) ? [] : `${page}: ${link}`));
    expect(PAGES.flatMap(broken)).to.deep.equal([]);
  });

  it('lists every page in the README', () => {
    expect(linksOf('README.md')).to.include.members(PAGES.slice(1));
  });
});

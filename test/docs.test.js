import { expect } from 'chai';
import { Command } from 'commander';
import { loadAll } from 'js-yaml';
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { COMMANDS } from '../lib/tools/cli/commands.js';
import { readDefinitions } from '../lib/index.js';
import { beansXml, folderWith, ROOT } from './support/app.js';
import { anchorsOf, filesOf, linksOf, PAGES, snippetsOf } from './support/manual.js';

const MOST_FRAGMENTS = 5;
/** What a page's code may take for granted, unless the page has its own. */
const USUAL_FILES = { 'package.json': '{ "name": "shop", "type": "module" }', 'beans.xml': '<beans/>' };

const everySnippet = PAGES.flatMap(snippetsOf);
const snippetsIn = (...languages) =>
  everySnippet.filter(({ language, isFragment }) => languages.includes(language) && !isFragment);
const titleOf = ({ page, line }) => `${page}:${line}`;
const isTest = ({ code }) => code.includes("from 'node:test'");

function runNode(args, cwd) {
  return promisify(execFile)(process.execPath, ['--import', import.meta.resolve('tsx'), ...args], { cwd });
}

/** A project with the page's files, in which the built package is installed. */
function projectOf(page) {
  const folder = folderWith({ ...USUAL_FILES, ...filesOf(page) });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/beanwire'), 'junction');
  return folder;
}

describe('the manual', () => {
  const projects = new Map();
  before(() => PAGES.forEach((page) => projects.set(page, projectOf(page))));

  function write({ page, line, language, file }, text) {
    const extension = { js: 'mjs', ts: 'mts' }[language] ?? language;
    const path = join(projects.get(page), file ?? `line-${line}.${extension}`);
    writeFileSync(path, text);
    return path;
  }

  describe('has code that runs, and logs what its comments say, at', () => {
    const modules = snippetsIn('js', 'ts').filter((each) => !isTest(each));
    let outcomes;
    before(async () => {
      const paths = modules.map((each) => write(each, each.code));
      const { stdout } = await runNode([join(ROOT, 'test/support/run-modules.js'), ...paths], folderWith());
      const byPath = JSON.parse(stdout.slice(stdout.lastIndexOf('\n')));
      outcomes = paths.map((path) => byPath[path]);
    });

    modules.forEach((snippet, index) => {
      it(titleOf(snippet), () => {
        const { error, output } = outcomes[index];
        if (error) expect.fail(error);
        const promised = Array.from(snippet.code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm), ([, text]) => text);
        expect(output.split('\n')).to.include.members(promised);
      });
    });

    for (const snippet of snippetsIn('js', 'ts').filter(isTest)) {
      it(titleOf(snippet), async () => {
        const { stdout } = await runNode([write(snippet, snippet.code)], projects.get(snippet.page));
        expect(stdout).to.match(/pass [1-9]/);
      });
    }
  });

  describe('has configuration that is read with no error, at', () => {
    for (const snippet of snippetsIn('xml', 'yaml', 'json')) {
      const { language, code, file } = snippet;
      it(titleOf(snippet), async () => {
        if (language !== 'xml' && file && !/(^|\/)beans[.-]/.test(file)) {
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
    for (const snippet of snippetsIn('sh', 'yaml', '')) {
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
    const known = ['java', 'js', 'ts', 'xml', 'yaml', 'json', 'sh', 'console', 'properties', ''];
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

import { expect } from 'chai';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { COMMAND, node, ROOT } from './support/app.js';
import { PAGES, projectWith, snippetsOf } from './support/manual.js';

/** What each command that a session may show is, as arguments of node. */
const PROGRAMS = {
  'npx beanwire ': [COMMAND],
  'npx tsx ': ['--import', import.meta.resolve('tsx')],
  'node ': [],
};

/** A `console` block has commands after `$ `, each followed by lines that it prints. `…` stands for any text. */
function commandsOf({ code }) {
  return code
    .split(/^\$ /m)
    .slice(1)
    .map((part) => part.trimEnd().split('\n'));
}

function run(command, cwd) {
  const [start, args] = Object.entries(PROGRAMS).find(([each]) => command.startsWith(each));
  return node([...args, ...command.slice(start.length).split(' ')], { cwd, timeout: 60_000, killSignal: 'SIGKILL' });
}

function patternOf(lines) {
  const escaped = (line) => line.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('…', '.*');
  return new RegExp(lines.map((line) => `^${escaped(line)}$`).join('[^]*'), 'm');
}

describe('the terminal sessions of the manual', () => {
  for (const page of PAGES) {
    const snippets = snippetsOf(page);
    if (!snippets.some(({ language }) => language === 'console')) continue;

    it(`print what ${page} shows, with its files as they are by then`, async () => {
      const folder = projectWith({});
      symlinkSync(join(ROOT, 'fixtures'), join(folder, 'fixtures'), 'junction');
      for (const snippet of snippets) {
        if (snippet.file) {
          mkdirSync(dirname(join(folder, snippet.file)), { recursive: true });
          writeFileSync(join(folder, snippet.file), snippet.code);
        }
        if (snippet.language !== 'console') continue;
        for (const [command, ...shown] of commandsOf(snippet)) {
          const { status, stdout, stderr } = await run(command, folder);
          const where = `${page}:${snippet.line}: ${command}\n${stderr}${stdout}`;
          expect(status, where).to.equal(shown.some((line) => /: error /.test(line)) ? 1 : 0);
          expect(stdout + stderr, where).to.match(patternOf(shown));
        }
      }
    });
  }
});

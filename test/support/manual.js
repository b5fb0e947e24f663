import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, ROOT } from './app.js';

const BLOCK = /^( *)```(\w*)\n([^]*?)^\1```$/gm;
const FILE_COMMENT = /^(?:\/\/|#|<!--) ([\w./-]+\.\w+)(?=;|\n| -->)/;
const FILE_LINE = /(?:^|\n)`([\w./-]+\.\w+)`\n\n$/;
const FRAGMENT = /<!-- fragment: .+ -->\s*$/;
/** The packages that the examples tell their reader to install. */
const INSTALLED = ['@types', 'pg', 'pino', 'fastify', 'node-sqlite3-wasm'];

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

/**
 * A block is a `file` of its page if its first line is a comment with the name, or the line above is that name alone.
 * One that cannot run has `<!-- fragment: why -->` above it. Those above the first section are the page's opening example.
 */
export function snippetsOf(page) {
  const text = textOf(page);
  return Array.from(text.matchAll(BLOCK), ({ 1: indent, 2: language, 3: indented, index }) => {
    const above = text.slice(0, index);
    const code = indented.replace(new RegExp(`^${indent}`, 'gm'), '');
    const file = (FILE_COMMENT.exec(code) ?? FILE_LINE.exec(above))?.[1];
    const line = above.split('\n').length;
    return { page, line, language, code, file, isFragment: FRAGMENT.test(above), isOpening: !/^## /m.test(above) };
  });
}

export const filesIn = (snippets) =>
  Object.fromEntries(snippets.flatMap(({ file, code }) => (file ? [[file, code]] : [])));
export const filesOf = (page) => filesIn(snippetsOf(page));

/** The text between the title and the first snippet or section. */
export const introductionOf = (page) =>
  textOf(page)
    .split(/^(?:# .*|## |```)/m)[1]
    .trim();

/** A project with these files, in which the built package is installed. */
export function projectWith(files) {
  const folder = folderWith({ 'package.json': '{ "name": "shop", "type": "module" }', ...files });
  mkdirSync(join(folder, 'node_modules'));
  const link = (target, name) => symlinkSync(target, join(folder, 'node_modules', name), 'junction');
  for (const name of INSTALLED) link(join(ROOT, 'node_modules', name), name);
  link(ROOT, 'beanwire');
  return folder;
}

export function linksOf(page) {
  const prose = textOf(page)
    .replace(BLOCK, '')
    .replace(/`[^`\n]*`/g, 'code');
  return Array.from(prose.matchAll(/\]\(([^)\s]+)\)/g), ([, target]) => target).filter((each) => !/^\w+:/.test(each));
}

/** As GitHub makes them from the headings. */
export function anchorsOf(page) {
  const headings = textOf(page)
    .replace(BLOCK, '')
    .matchAll(/^#+ (.*)$/gm);
  return Array.from(headings, ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

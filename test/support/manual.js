import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './app.js';

const BLOCK = /^( *)```(\w*)\n([^]*?)^\1```$/gm;
const FILE_COMMENT = /^(?:\/\/|#|<!--) ([\w./-]+\.\w+)(?=;|\n| -->)/;
const FILE_LINE = /(?:^|\n)`([\w./-]+\.\w+)`\n\n$/;
const FRAGMENT = /<!-- fragment: .+ -->\s*$/;

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

/**
 * A block is a `file` of its page if its first line is a comment with the name, or the line above is that name alone.
 * One that cannot run has `<!-- fragment: why -->` above it.
 */
export function snippetsOf(page) {
  const text = textOf(page);
  return Array.from(text.matchAll(BLOCK), ({ 1: indent, 2: language, 3: indented, index }) => {
    const above = text.slice(0, index);
    const code = indented.replace(new RegExp(`^${indent}`, 'gm'), '');
    const file = (FILE_COMMENT.exec(code) ?? FILE_LINE.exec(above))?.[1];
    return { page, line: above.split('\n').length, language, code, file, isFragment: FRAGMENT.test(above) };
  });
}

export function filesOf(page) {
  return Object.fromEntries(snippetsOf(page).flatMap(({ file, code }) => (file ? [[file, code]] : [])));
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

import { expect } from 'chai';
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { BeansError, createContext, loadContext } from '../../lib/index.js';

export const ROOT = join(import.meta.dirname, '..', '..');
export const COMMAND = join(ROOT, 'bin', 'beanwire.js');

const scratch = realpathSync(mkdtempSync(join(process.env.TEST_SCRATCH ?? tmpdir(), 'beanwire-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Writes the files into a new folder, which is removed when the tests end. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, 'app-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The body starts on line 2. */
export function beansXml(body, attributes = '') {
  const prefixes = ['p', 'c', 'util', 'context', 'aop'].map(
    (each) => `xmlns:${each}="http://www.springframework.org/schema/${each}"`,
  );
  const root = `beans xmlns="http://www.springframework.org/schema/beans" ${prefixes.join(' ')} xmlns:bw="urn:beanwire"`;
  return `<${root} ${attributes}>\n${body.trim()}\n</beans>\n`;
}

export function startXml(body, options) {
  return loadContext(join(folderWith({ 'beans.xml': beansXml(body) }), 'beans.xml'), options);
}

/** A context that is filled with the beans, in the document format, and not yet refreshed. */
export function contextWith(beans, options) {
  const context = createContext(options);
  for (const [name, definition] of Object.entries(beans)) context.registerBeanDefinition(name, definition);
  return context;
}

export function start(beans, options) {
  return contextWith(beans, options).refresh();
}

export const ref = (name) => ({ $ref: name });

/** The BeansError that a promise rejects with, or that a function throws. */
export async function failureOf(work) {
  try {
    await (typeof work === 'function' ? work() : work);
  } catch (error) {
    if (error instanceof BeansError) return error;
    throw error;
  }
  return expect.fail('it did not fail');
}

/** Runs the built command. */
export function beanwire(args, options) {
  return node([COMMAND, ...args], options);
}

export function node(args, options = {}) {
  return new Promise((resolve) => {
    const env = { ...process.env, NO_COLOR: '1', ...options.env };
    execFile(process.execPath, args, { ...options, env }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

import { expect } from 'chai';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { BeansError } from '../../lib/diagnostics/beans-error.js';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'beanwire-')));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));

/** Writes the files into a new folder, and gives a function from a name to its path there. */
export function folderWith(files) {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = '') => join(folder, name);
}

/** The body starts on line 2. */
export function beansXml(body, attributes = '') {
  const namespaces = ['p', 'c', 'util', 'context', 'tx'].map(
    (prefix) => `xmlns:${prefix}="http://www.springframework.org/schema/${prefix}"`,
  );
  const start = `<beans xmlns="http://www.springframework.org/schema/beans" ${namespaces.join(' ')} ${attributes}>`;
  return `${start}\n${body}\n</beans>`;
}

/** The diagnostics of the BeansError that the action must throw, or reject with. */
export async function faultsOf(action) {
  try {
    await action();
  } catch (thrown) {
    if (thrown instanceof BeansError) return thrown.diagnostics;
    throw thrown;
  }
  return expect.fail('nothing was thrown');
}

export async function onlyFaultOf(action) {
  const faults = await faultsOf(action);
  expect(faults.map(({ message }) => message)).to.have.length(1);
  return faults[0];
}

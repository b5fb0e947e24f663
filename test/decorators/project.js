import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as library from '../../lib/index.js';
import { beansXml, failureOf, folderWith, ROOT } from '../support/app.js';

const TYPES = /\b(BeanProvider|BeanPostProcessor|ApplicationEventPublisher)\b/g;

/** A project that has Beanwire installed. */
export function projectWith(files, type = 'module') {
  const folder = folderWith({ 'package.json': JSON.stringify({ name: 'app', type }), ...files });
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules', 'beanwire'), 'junction');
  return folder;
}

/** TypeScript whose first line imports what it mentions of Beanwire, so that the text starts on line 2. */
export function ts(text) {
  const used = Object.keys(library).filter((name) => new RegExp(`\\b${name}\\b`).test(text));
  const types = [...new Set(text.match(TYPES))].map((name) => `type ${name}`);
  return `import { ${[...used, ...types].join(', ')} } from 'beanwire';\n${text.trim()}\n`;
}

export const SCAN = '<context:component-scan base-package="./src"/>';

/** The bean file of a project whose one source file is src/app.ts. */
export function appWith(code, xml = SCAN, files = {}, attributes = '') {
  const folder = projectWith({ 'beans.xml': beansXml(xml, attributes), 'src/app.ts': ts(code), ...files });
  return join(folder, 'beans.xml');
}

/** Gives the context, and the exports of src/app.ts. */
export async function startApp(code, { xml, files, attributes, ...options } = {}) {
  const file = appWith(code, xml, files, attributes);
  const context = await library.loadContext(file, options);
  return { context, ...(await import(pathToFileURL(join(file, '..', 'src', 'app.ts')))) };
}

export function exportsOf(code, files = {}) {
  return import(pathToFileURL(join(appWith(code, '', files), '..', 'src', 'app.ts')));
}

/** Each fault of the start as `file:line code: message`. */
export async function faultsOf(code, options) {
  const { diagnostics } = await failureOf(startApp(code, options));
  return diagnostics.map(
    ({ file, line, code, message }) => `${file?.split(/[/\\]/).at(-1)}:${line} ${code}: ${message}`,
  );
}

export function ownBeanNames(context) {
  return context.getBeanDefinitionNames().filter((name) => !name.startsWith('org.springframework'));
}

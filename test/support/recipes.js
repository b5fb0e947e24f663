// The recipes of docs/packages.md, and a project in which their packages are installed.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, node, ROOT } from './app.js';
import { snippetsOf } from './manual.js';

const FIXTURE = join(ROOT, 'fixtures/packages');
const IMPORT = /^# (import type (?:\{ )?(\w+)(?: \})? from '((?:@[\w-]+\/)?[\w.-]+)[^']*';)\n/;

export const NEED_SERVERS = ['pg', 'mysql2', 'knex', 'kysely', 'ioredis', 'redis', 'bullmq'];

/** `consumer` is a class that asks for the recipe's last bean by its type. */
export const RECIPES = snippetsOf('docs/packages.md').flatMap(({ code }) => {
  const [, statement, type, name] = IMPORT.exec(code) ?? [];
  if (!statement) return [];
  return {
    name,
    text: code,
    bean: code.match(/(?<=^ {2})\w+(?=:)/gm).at(-1),
    consumer: `${statement}\nexport class Consumer { constructor(readonly wanted: ${type}) {} }\n`,
  };
});

export function projectWith(files) {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  symlinkSync(join(FIXTURE, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

/** The recipe as beans.yaml, with the bean "consumer" beside its own. */
export function filesFor({ text, consumer }) {
  const beans = `${text}  consumer: { class: ./consumer.ts#Consumer, autowire: constructor }
  site: { class: ${JSON.stringify(`${FIXTURE}/site.js#Site`)} }\n`;
  return { 'beans.yaml': beans, 'consumer.ts': consumer };
}

/** Runs fixtures/packages/exercise.js on the recipe. A process that does not end by itself is killed. */
export function exercise(recipe) {
  // The S3 client is to ask no service for its settings, and not to speak of versions of Node to come.
  const env = { AWS_EC2_METADATA_DISABLED: 'true', AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true' };
  const options = { env, cwd: projectWith(filesFor(recipe)), timeout: 60_000, killSignal: 'SIGKILL' };
  return node([join(FIXTURE, 'exercise.js'), recipe.name, recipe.bean], options);
}

/** Each name in the recipe that belongs to its packages, with the text in which that name has its first letter twice. */
export function slipsOf({ text }) {
  const memberNames = /(?<=class: \S+#[\w.]*|(?:Method| method): )\w+(?![\w.])/g;
  const keys = /(?<=(?:args: \[(?:[^[\]{}]*, )?|properties: )\{ (?:[^{}]*, )?)\w+(?=: )/g;
  return [...text.matchAll(memberNames), ...text.matchAll(keys)].flatMap(({ 0: name, index }) => {
    const isWhole = !/\w/.test(text[index - 1]);
    return isWhole ? { name, slip: name[0] + name, text: text.slice(0, index + 1) + text.slice(index) } : [];
  });
}

// A Gradle script is a program. This reads the plain ways of naming projects, folders and dependencies.
import { basename, join, resolve } from 'node:path';
import { isFolder } from '../../../../core/resources/folders.js';
import { SCRIPTS, scriptsIn, SETTINGS } from './gradle-scripts.js';
import { conventionalSet, type JavaModule, type ModuleDependency, type SourceSet } from './module.js';

const QUOTED = /["']([^"'\n]+)["']/g;
const INCLUDE = /\binclude\s*\(?((?:\s*["'][^"'\n]+["']\s*,?)+)/g;
const MOVED = /project\(\s*["']([^"']+)["']\s*\)\.projectDir\s*=[^"'\n]*["'](?:\$\{?\w+\}?\/)?([^"']+)["']/g;
const ON_PROJECT = /(\w+)[\s(]+(?:\w+\(\s*)?project\s*\(\s*(?:path\s*[:=]\s*)?["']([^"']+)["']([^\n;}]*)/g;
const ON_ACCESSOR = /(\w+)[\s(]+projects\.([\w.]+)/g;
const ON_LIBRARY = /(\w+)[\s(]+["']([\w.-]+):([\w.-]+)(?::([^"':@]+))?[^"']*["']/g;

/** The projects of the build whose settings or script are in the folder. */
export function gradleModules(root: string): JavaModule[] {
  const settings = scriptsIn([root], SETTINGS);
  const moved = new Map(Array.from(settings.matchAll(MOVED), ([, path, folder]) => [lastPart(path!), folder!]));
  const paths = [...settings.matchAll(INCLUDE)].flatMap(([, list]) => quotedIn(list!));
  const shared = scriptsIn([root], SCRIPTS);
  const included = paths.flatMap((path) => {
    const name = lastPart(path);
    const folder = resolve(root, moved.get(name) ?? join(...path.split(':')));
    const named = blocksIn(shared, String.raw`project\s*\(\s*["'](?:[^"']*:)?${name.replace(/\W/g, '.')}["']\s*\)`);
    const script = [
      scriptsIn([folder], [...SCRIPTS, `${name}.gradle`]),
      ...named,
      ...blocksIn(shared, '(?:sub|all)projects'),
    ];
    return isFolder(folder) ? moduleOf(name, folder, script.join('\n')) : [];
  });
  const forOthers = blocksIn(shared, String.raw`(?:subprojects|project\s*\([^()]*\))`);
  return [
    moduleOf(
      basename(root),
      root,
      forOthers.reduce((rest, block) => rest.replace(block, ''), shared),
    ),
    ...included,
  ];
}

function moduleOf(name: string, folder: string, script: string): JavaModule {
  const isForTests = (configuration: string): boolean => /test/i.test(configuration);
  const dependencies: ModuleDependency[] = [
    ...Array.from(script.matchAll(ON_PROJECT), ([, configuration, path, rest]) => {
      return { name: lastPart(path!), isForTests: isForTests(configuration!), isOnTests: /test/i.test(rest!) };
    }),
    ...Array.from(script.matchAll(ON_ACCESSOR), ([, configuration, path]) => {
      const dashed = path!
        .split('.')
        .at(-1)!
        .replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      return { name: dashed, isForTests: isForTests(configuration!) };
    }),
    ...Array.from(script.matchAll(ON_LIBRARY), ([, configuration, group, artifact, version]) => {
      return { name: artifact!, group, version, isForTests: isForTests(configuration!) };
    }),
  ];
  return {
    name,
    folder,
    dependencies,
    main: sourceSetOf(folder, script, 'main'),
    test: sourceSetOf(folder, script, 'test'),
  };
}

function sourceSetOf(folder: string, script: string, name: 'main' | 'test'): SourceSet {
  const sets = blocksIn(script, 'sourceSets').join('\n');
  const dotted = `${script}\n${sets}`.matchAll(new RegExp(String.raw`\b${name}\.(\w+\.(?:setS|s)rcDir.*)`, 'g'));
  const own = [...blocksIn(`${sets}\n${script}`, name), ...Array.from(dotted, ([, rest]) => rest)].join('\n');
  const foldersOf = (kind: string): string[] => {
    const lines = [...blocksIn(own, kind), ...(own.match(new RegExp(String.raw`\b${kind}\..*`, 'g')) ?? [])].join('\n');
    return (lines.match(/[sS]rcDir.*/g) ?? []).flatMap(quotedIn).map((each) => resolve(folder, each));
  };
  const usual = conventionalSet(folder, name);
  return {
    sources: [...usual.sources, ...foldersOf('java')],
    resources: [...usual.resources, ...foldersOf('resources')],
  };
}

/** What stands between the braces after each match of `head`. */
function blocksIn(script: string, head: string): string[] {
  return Array.from(script.matchAll(new RegExp(String.raw`\b${head}\s*\{`, 'g')), ({ 0: opening, index }) => {
    const start = index + opening.length;
    let end = start;
    for (let depth = 1; depth > 0 && end < script.length; end++) {
      depth += Number(script[end] === '{') - Number(script[end] === '}');
    }
    return script.slice(start, end - 1);
  });
}

function quotedIn(text: string): string[] {
  return Array.from(text.matchAll(QUOTED), ([, inner]) => inner!);
}

function lastPart(path: string): string {
  return path.split(/[:/]/).at(-1)!;
}

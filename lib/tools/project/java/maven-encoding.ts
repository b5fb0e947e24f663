import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import sax from 'sax';
import { isFolder, realPathOf } from '../../../core/resources/folders.js';

/** The text of each element by its path below the root. A setting of the compiler has the plug-in's name in its path. */
type Pom = ReadonlyMap<string, string>;

const COMPILER = 'maven-compiler-plugin';
/** In the order in which they count. Builds often set the last, and mean it, though the plug-in does not read it. */
const SETTINGS = [
  `build/plugins/${COMPILER}/executions/execution/configuration/encoding`,
  `build/plugins/${COMPILER}/configuration/encoding`,
  `build/pluginManagement/plugins/${COMPILER}/configuration/encoding`,
  'properties/encoding',
  'properties/project.build.sourceEncoding',
  'properties/maven.compiler.encoding',
];
const DEEPEST_PROPERTY = 10;

/** The encoding that a pom.xml gives the compiler, by itself or through the parents that are on the disk. */
export function mavenEncoding(file: string): string | undefined {
  const poms = lineageOf(file);
  const inherited = (path: string): string | undefined => poms.map((pom) => pom.get(path)).find(Boolean);
  const resolved = (text: string | undefined, depth = 0): string | undefined => {
    const key = /^\$\{(.+)\}$/.exec(text ?? '')?.[1];
    if (key === undefined) return text;
    return depth < DEEPEST_PROPERTY ? resolved(inherited(`properties/${key}`), depth + 1) : undefined;
  };
  return SETTINGS.map((path) => resolved(inherited(path))).find(Boolean);
}

/** The nearest first. The file at a parent's path counts only if it is the artifact that was named. */
function lineageOf(file: string): Pom[] {
  const poms = new Map([[realPathOf(file), readPom(file)]]);
  for (const [child, pom] of poms) {
    const path = resolve(dirname(child), pom.get('parent/relativePath') ?? '..');
    const parentFile = realPathOf(isFolder(path) ? join(path, 'pom.xml') : path);
    if (!pom.has('parent/artifactId') || poms.has(parentFile) || !fs.existsSync(parentFile)) break;
    const parent = readPom(parentFile);
    if (parent.get('artifactId') === pom.get('parent/artifactId')) poms.set(parentFile, parent);
  }
  return [...poms.values()];
}

/** Only ASCII matters here, and a pom that is not well-formed is read as far as it can be. */
function readPom(file: string): Pom {
  const texts = new Map<string, string>();
  const path: string[] = [];
  let text = '';
  const parser = sax.parser(true);
  parser.onerror = () => parser.resume();
  parser.ontext = parser.oncdata = (more) => (text += more);
  parser.onopentag = ({ name }) => {
    path.push(name);
    text = '';
  };
  parser.onclosetag = (name) => {
    texts.set(path.slice(1).join('/'), text.trim());
    path.pop();
    if (name === 'plugin') claimPlugin(texts, [...path.slice(1), ''].join('/'));
  };
  parser.write(
    fs
      .readFileSync(file, 'latin1')
      .replace(/\0/g, '')
      .replace(/^[^<]*/, ''),
  );
  return texts;
}

/** Files what was read of a plug-in under its name, which may stand after its settings. */
function claimPlugin(texts: Map<string, string>, list: string): void {
  const unnamed = `${list}plugin/`;
  const name = texts.get(`${unnamed}artifactId`);
  for (const [path, text] of [...texts].filter(([each]) => each.startsWith(unnamed))) {
    texts.delete(path);
    if (name === COMPILER) texts.set(`${list}${name}/${path.slice(unnamed.length)}`, text);
  }
}

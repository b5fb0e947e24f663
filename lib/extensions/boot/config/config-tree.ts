// A folder in which each file is one property, as Kubernetes and Docker mount secrets.
import fs from 'node:fs';
import { join } from 'node:path';
import {
  displayPath,
  failure,
  limitExceeded,
  messageOf,
  type Limits,
  type PropertyEntry,
  type PropertySource,
} from '../../../extension.js';
import { namesInFolder } from './folders.js';
import { RelaxedPropertySource } from './relaxed-source.js';

export function readConfigTree(root: string, limits: Limits): PropertySource {
  const entries: PropertyEntry[] = [];
  let [size, count] = [0, 0];
  const visit = (path: string, key: readonly string[], above: readonly string[]): void => {
    const stats = reading(path, () => fs.statSync(path, { throwIfNoEntry: false }));
    size += stats?.isFile() ? stats.size : 0;
    const exceeded = size > limits.fileSize ? 'fileSize' : ++count > limits.elements ? 'elements' : undefined;
    if (exceeded) throw limitExceeded(exceeded, limits, undefined, `the tree ${displayPath(root)} holds too much`);
    if (stats?.isFile()) {
      entries.push({ key: key.join('.'), value: withoutLineEnd(reading(path, () => fs.readFileSync(path, 'utf8'))) });
    } else if (stats?.isDirectory()) {
      const real = fs.realpathSync(path);
      // A link may lead back to a folder above it.
      if (above.includes(real)) return;
      for (const name of namesInFolder(path)) visit(join(path, name), [...key, name], [...above, real]);
    }
  };
  visit(root, [], []);
  return Object.assign(new RelaxedPropertySource(`configtree:${root}`, entries), { isLiteral: true, isSecret: true });
}

/** As in Spring Boot, a value of several lines, such as a certificate, keeps its last line end. */
function withoutLineEnd(text: string): string {
  return text.indexOf('\n') === text.length - 1 ? text.replace(/\r?\n$/, '') : text;
}

function reading<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    const message = `${displayPath(path)} cannot be read: ${messageOf(thrown)}`;
    throw failure('unreadable-resource', undefined, { message, subject: path });
  }
}

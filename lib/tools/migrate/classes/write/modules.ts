// Which file each class goes to, and how the configuration finds it there.
import { posix } from 'node:path';
import { STAND_IN_PACKAGE } from '../../beans/stand-ins.js';
import type { Draft } from '../draft.js';
import { unusedName } from '../names.js';

/** `com.acme.mail.Sender` goes to `src/acme/mail/Sender.ts`. That depends on its name alone, so later runs agree. */
export class Modules {
  /** Each package to its folder. */
  readonly folders = new Map<string, string>();

  constructor(drafts: Iterable<Draft>) {
    const taken = new Set<string>();
    for (const root of [...new Set([...drafts].map(({ packageName }) => rootOf(packageName)))].sort()) {
      const short = root.split('.').at(-1)!;
      const isUsed = (name: string): boolean => taken.has(name.toLowerCase());
      const folder = unusedName(isUsed(short) ? root.replace('.', '-') : short, isUsed);
      taken.add(folder.toLowerCase());
      this.folders.set(root, `src/${folder}`);
    }
  }

  /** A nested class is in the file of the outermost. */
  pathOf({ packageName, simpleName }: Draft): string {
    const root = rootOf(packageName);
    return posix.join(
      this.folders.get(root)!,
      ...packageName.slice(root.length).split('.'),
      `${simpleName.split('$')[0]}.ts`,
    );
  }

  /** Where the class registry looks for `Outer.Inner`. */
  dottedPathOf(draft: Draft): string {
    return posix.join(posix.dirname(this.pathOf(draft)), `${draft.simpleName.replaceAll('$', '/')}.ts`);
  }
}

export function specifierOf(path: string, from: string): string {
  const way = posix.relative(posix.dirname(`/${from}`), `/${path}`).replace(/\.ts$/, '.js');
  return way.startsWith('.') ? way : `./${way}`;
}

/** A domain such as `com` or `de` says nothing by itself. */
function rootOf(packageName: string): string {
  const [first = '', second] = packageName.split('.');
  return second && (first.length <= 3 || first === STAND_IN_PACKAGE) ? `${first}.${second}` : first;
}

import type { JavaApplication, JavaContext } from './context.js';

export function isTestContext({ classPath }: JavaContext): boolean {
  return classPath.parts[0]!.isTest;
}

/** An application is named after its module. Where a module has several, each has its context's name too. */
export function applicationsOf(contexts: readonly JavaContext[]): JavaApplication[] {
  const main = contexts.filter((context) => !isTestContext(context));
  const rootOf = (context: JavaContext): JavaContext => (context.parent ? rootOf(context.parent) : context);
  const moduleOf = ({ classPath }: JavaContext): string => classPath.parts[0]!.module.name;
  const roots = main.filter(({ parent }) => !parent);
  const taken = new Set<string>();
  return roots.map((root) => {
    const isAlone = roots.every((other) => other === root || moduleOf(other) !== moduleOf(root));
    const own =
      isAlone || ['root', moduleOf(root)].includes(root.name) ? moduleOf(root) : `${moduleOf(root)}-${root.name}`;
    const wanted = root.origin === 'settings' ? root.name : own;
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted}-${number}`;
    taken.add(name);
    return { name, contexts: main.filter((context) => rootOf(context) === root) };
  });
}

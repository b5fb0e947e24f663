import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { basename, dirname, resolve } from 'node:path';
import type { ApplicationContext } from '../../core/context/application-context.js';
import { signalListener } from '../../core/context/shutdown/signals.js';
import { displayPath, printable } from '../../core/diagnostics/render.js';
import { isFolder } from '../../core/resources/folders.js';
import type { CommonFlags } from './common-flags.js';
import { printLine } from './output.js';
import { isSourceFolder, tellWatcher, Watcher } from './watcher.js';

export { isWatchedRun } from './watcher.js';

/** Other JSON counts only if it was read as configuration, since an application may keep its data in such files. */
const RELEVANT = /\.(xml|ya?ml|properties|env|[cm]?[jt]sx?)$|[/\\]((package|tsconfig)\.json|banner\.txt)$/i;
/** Milliseconds that a run gets to close before it is ended by force. */
const PATIENCE = 10_000;

/** Runs until the process is told to end. */
export async function watch(sources: readonly string[], { classpath = [], classes = [] }: CommonFlags): Promise<void> {
  const given = sources.map((source) => resolve(source));
  const roots = [
    ...given.map((source) => (isFolder(source) ? source : dirname(source))),
    ...classpath,
    ...classes.map(([, path]) => path),
  ];
  const watcher: Watcher = new Watcher((path, isInput) => {
    if (isFolder(path) && isSourceFolder(basename(path))) watcher.add([path]);
    return isInput || given.includes(path) || RELEVANT.test(path);
  });
  let child: ChildProcess | undefined;
  let isEnding = false;
  const end = (): void => {
    isEnding = true;
    void stop(child).then(() => process.exit());
  };
  const onSignal = signalListener(end, () => child?.kill('SIGKILL'));
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);

  while (!isEnding) {
    watcher.add(roots);
    const round = (child = watcher.startRound());
    const onExit = (status: number | null): void => {
      if (!isEnding) printLine(`\nThe application has ${status === 0 ? 'ended' : 'failed'}. Watching for changes.`);
    };
    round.on('exit', onExit);
    const changed = await watcher.nextChange();
    round.off('exit', onExit);
    printLine(`\n${printable(displayPath(changed))} has changed. Starting again.`);
    await stop(round);
  }
}

/** In a watched run: tells what it has read. */
export function tellOfInputs({ container, environment, registry }: ApplicationContext): Promise<void> {
  const { catalog, classes } = container.factory.state.linker;
  const modules = registry.getBeanDefinitionNames().flatMap((name) => {
    const { instance } = catalog.typesOf(name);
    return (instance.kind === 'class' && classes.origins.of(instance.class)?.file) || [];
  });
  const packages = registry.classMappings.map(({ path, at }) => resolve(dirname(at?.source.file ?? '.'), path));
  const propertyFiles = Array.from(environment.propertySources, ({ name }) => name);
  return tellWatcher([...container.sources.files, ...propertyFiles, ...packages, ...modules]);
}

/**
 * In a watched run: closes as on a signal when the watcher lets go of it, or is gone. A real signal would not do,
 * since Windows has none to send.
 */
export function closeWhenLetGo(): void {
  const close = (): unknown => process.emit('SIGTERM', 'SIGTERM') || process.exit();
  process.once('disconnect', close).channel?.unref();
}

async function stop(child: ChildProcess | undefined): Promise<void> {
  if (!child || child.exitCode !== null || child.signalCode !== null) return;
  const timer = setTimeout(() => child.kill('SIGKILL'), PATIENCE);
  if (child.connected) child.disconnect();
  await once(child, 'exit');
  clearTimeout(timer);
}

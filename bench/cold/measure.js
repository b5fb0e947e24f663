import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const GNU_TIME = '/usr/bin/time';

/** Milliseconds and peak megabytes of one whole process, with its status and output. */
export function measureCommand(command, cwd) {
  const began = performance.now();
  const { status, stdout, stderr, error } = spawnSync(GNU_TIME, ['-f', '%M', ...command], {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const milliseconds = performance.now() - began;
  if (error) throw new Error(`the benchmark needs GNU time at ${GNU_TIME}`, { cause: error });
  return { milliseconds, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024, status, stdout, stderr };
}

/** `spring` is the command that asks Spring. */
export function measureStart(contender, folder, spring) {
  const command =
    contender === 'Spring'
      ? [spring, 'run', join(folder, 'spring.xml')]
      : [process.execPath, join(import.meta.dirname, 'start.js'), contender];
  const result = measureCommand(command, folder);
  if (result.status !== 0) throw new Error(`${contender} failed:\n${result.stderr}`);
  return result;
}

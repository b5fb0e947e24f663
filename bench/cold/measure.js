import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const GNU_TIME = '/usr/bin/time';

/** Milliseconds and peak megabytes of one whole process. `spring` is the command that runs a file in Spring. */
export function measureStart(contender, folder, spring) {
  const command =
    contender === 'Spring'
      ? [spring, 'run', join(folder, 'spring.xml')]
      : [process.execPath, join(import.meta.dirname, 'start.js'), contender];
  const began = performance.now();
  const { status, stderr, error } = spawnSync(GNU_TIME, ['-f', '%M', ...command], { cwd: folder, encoding: 'utf8' });
  const milliseconds = performance.now() - began;
  if (error) throw new Error(`the benchmark needs GNU time at ${GNU_TIME}`, { cause: error });
  if (status !== 0) throw new Error(`${contender} failed:\n${stderr}`);
  return { milliseconds, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}

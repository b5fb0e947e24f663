import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { COMMAND } from './app.js';

/** Starts the command and leaves it running. `output` has standard output and error together. */
export function launch(args, { command = COMMAND, ...options } = {}) {
  const child = spawn(process.execPath, [command, ...args], {
    ...options,
    env: { ...process.env, NO_COLOR: '1', ...options.env },
  });
  const running = {
    output: '',
    kill: (signal) => child.kill(signal),
    status: once(child, 'close').then(([code]) => code),
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      running.output += text;
      child.emit('output');
    });
  }
  running.prints = async (pattern) => {
    const ended = running.status.then(() => 'ended');
    while (!pattern.test(running.output)) {
      const hasEnded = (await Promise.race([once(child, 'output'), ended])) === 'ended';
      if (hasEnded && !pattern.test(running.output)) throw new Error(`it ended without ${pattern}:\n${running.output}`);
    }
    return pattern.exec(running.output);
  };
  const abandon = () => child.kill('SIGKILL');
  process.once('exit', abandon);
  child.once('close', () => process.off('exit', abandon));
  return running;
}

// The beans that a run calls: runners after the start, and generators of the exit status before the close.
import { BeanCalls, ContextControl, failure, type ApplicationContext } from '../../extension.js';
import type { ApplicationArguments } from './arguments.js';
import type { ApplicationRunner, ExitCodeGenerator } from './hooks.js';

const RUN = 'onApplicationRun';
const EXIT_CODE = 'getApplicationExitCode';

export async function callRunners(context: ApplicationContext, args: ApplicationArguments): Promise<void> {
  const calls = new BeanCalls(context);
  for (const runner of await calls.beansWith<ApplicationRunner>(RUN)) {
    // A runner may close the context, and so may a signal.
    if (new ContextControl(context).state !== 'active') return;
    await calls.runJob(runner, `${RUN}()`, () => runner.bean.onApplicationRun(args));
  }
}

export function hasRunners(context: ApplicationContext): boolean {
  return new BeanCalls(context).namesWith(RUN).length > 0;
}

export function hasExitCodeGenerators(context: ApplicationContext): boolean {
  return new BeanCalls(context).namesWith(EXIT_CODE).length > 0;
}

/** The first status that is not 0, in the beans' order. */
export async function generateExitCode(context: ApplicationContext): Promise<number> {
  const calls = new BeanCalls(context);
  for (const { bean, name, at } of await calls.beansWith<ExitCodeGenerator>(EXIT_CODE)) {
    const code = await calls.call({ name, at }, `${EXIT_CODE}()`, () => bean.getApplicationExitCode());
    if (!isExitCode(code)) {
      const message = `${EXIT_CODE}() of "${name}" must give a whole number from 0 to 255`;
      throw failure('type-mismatch', at, { message, subject: name });
    }
    if (code !== 0) return code;
  }
  return 0;
}

/** Asks the beans for the exit status, closes the context, and gives the status. */
export async function exitApplication(context: ApplicationContext): Promise<number> {
  try {
    return context.isActive() ? await generateExitCode(context) : 0;
  } finally {
    await context.close();
  }
}

/** A system keeps only the lowest byte, so 256 would pass for success. */
export function isExitCode(code: unknown): code is number {
  return typeof code === 'number' && Number.isInteger(code) && code >= 0 && code <= 255;
}

import { BeansError, messageOf, type ApplicationContext, type CalledBean } from '../../extension.js';

/** For work that nobody waits for. An executor that was made in code has no context to log to. */
export function reportFailure(
  context: ApplicationContext | undefined,
  what: string,
  { name, at }: CalledBean,
  thrown: unknown,
): void {
  const error = thrown instanceof BeansError && thrown.code === 'bean-failed' ? (thrown.cause ?? thrown) : thrown;
  if (context)
    context.log.error('task-failed', `${what} of "${name}" failed: ${messageOf(error)}`, { bean: name, at, error });
  else console.error(error);
}

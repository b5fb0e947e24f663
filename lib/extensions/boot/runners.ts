// The beans that a run calls: runners after the start, and generators of the exit status before the close.
import type { ApplicationContext } from '../../core/context/application-context.js';
import { failingStalls } from '../../core/context/stalls.js';
import { isScopedTarget } from '../../core/definitions/scoped-target.js';
import { failure } from '../../core/diagnostics/beans-error.js';
import { obtain } from '../../core/factory/look-up/obtain.js';
import { sortByOrder } from '../../core/factory/order.js';
import type { Task } from '../../core/factory/tasks/task.js';
import { callUser, type Owner } from '../../core/factory/tasks/user-code.js';
import type { FactoryState } from '../../core/factory/factory-state.js';
import { scopeOf } from '../../core/linker/beans/link-bean.js';
import { PROTOTYPE, SINGLETON } from '../../core/linker/plan.js';
import { hasMethod, typePlays } from '../../core/linker/catalog/roles.js';
import type { ApplicationArguments } from './arguments.js';
import type { ApplicationRunner, ExitCodeGenerator } from './hooks.js';

const EXIT_CODE = 'getApplicationExitCode';

export async function callRunners(context: ApplicationContext, args: ApplicationArguments): Promise<void> {
  const { state } = context.beanFactory;
  function* call(): Task<void> {
    for (const { bean, ...owner } of yield* beansWith<ApplicationRunner>('onApplicationRun', state)) {
      // A runner may close the context, and so may a signal.
      if (context.container.state !== 'active') return;
      const running = state.servers.callAndClaim('onApplicationRun()', owner, () => bean.onApplicationRun(args));
      yield* state.timed('ran', owner.name, running);
    }
  }
  await failingStalls(state.runner, state.runner.run(call()));
}

export function hasRunners({ beanFactory }: ApplicationContext): boolean {
  return namesWith('onApplicationRun', beanFactory.state).length > 0;
}

export function hasExitCodeGenerators({ beanFactory }: ApplicationContext): boolean {
  return namesWith(EXIT_CODE, beanFactory.state).length > 0;
}

/** The first status that is not 0, in the beans' order. */
export async function generateExitCode(context: ApplicationContext): Promise<number> {
  const { state } = context.beanFactory;
  let status = 0;
  function* ask(): Task<void> {
    for (const { bean, ...owner } of yield* beansWith<ExitCodeGenerator>(EXIT_CODE, state)) {
      const code = yield* callUser(state.runner, `${EXIT_CODE}()`, owner, () => bean.getApplicationExitCode());
      if (!isExitCode(code)) {
        const message = `${EXIT_CODE}() of "${owner.name}" must give a whole number from 0 to 255`;
        throw failure('type-mismatch', owner.at, { message, subject: owner.name });
      }
      status = code;
      if (status !== 0) return;
    }
  }
  await state.runner.run(ask());
  return status;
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

function* beansWith<T>(method: string, state: FactoryState): Task<(Owner & { bean: T })[]> {
  const found = [];
  for (const name of namesWith(method, state)) {
    const { at, order } = state.linker.catalog.definitionOf(name) ?? {};
    found.push({ name, at, order, bean: (yield obtain(state, name)) as T });
  }
  return sortByOrder(found);
}

/** An instance tells where there is one, and otherwise the type. */
function namesWith(method: string, { linker: { catalog, reflector }, singletons }: FactoryState): string[] {
  const role = { needs: 'all', methods: [method] } as const;
  const { instances, products } = singletons;
  return catalog.localNames().filter((name) => {
    const has = [products.ready.get(name), instances.ready.get(name)].some((each) => hasMethod(each, method));
    if (!has && !typePlays(catalog.typeOf(name), role, reflector)) return false;
    const definition = catalog.definitionOf(name);
    const isCallable = !definition || [SINGLETON, PROTOTYPE].includes(scopeOf(definition));
    return isCallable && !definition?.abstract && !isScopedTarget(name);
  });
}

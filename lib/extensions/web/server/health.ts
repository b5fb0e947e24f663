import type { FastifyInstance } from 'fastify';
import { BeanCalls, messageOf, type ApplicationContext } from '../../../extension.js';

type HealthStatus = 'UP' | 'DOWN' | 'OUT_OF_SERVICE';
type CheckMethod = 'checkHealth' | 'checkLiveness';

/** Milliseconds after which a check counts as failed. */
const CHECK_TIMEOUT = 2000;

/** Liveness and readiness, as Spring Boot answers them. A bean takes part by having a method. */
export class Health {
  isAcceptingTraffic = false;
  readonly #context: ApplicationContext;

  constructor(context: ApplicationContext) {
    this.#context = context;
  }

  async addRoutes(fastify: FastifyInstance, path: string): Promise<void> {
    const isLive = await this.#probeOf('checkLiveness');
    const isHealthy = await this.#probeOf('checkHealth');
    const liveness = async (): Promise<HealthStatus> => ((await isLive()) ? 'UP' : 'DOWN');
    const readiness = async (): Promise<HealthStatus> => {
      const isUp = this.isAcceptingTraffic && (await isHealthy());
      return isUp && this.isAcceptingTraffic ? 'UP' : this.isAcceptingTraffic ? 'DOWN' : 'OUT_OF_SERVICE';
    };
    const overall = async (): Promise<HealthStatus> => ((await isLive()) ? readiness() : 'DOWN');
    for (const [suffix, statusOf] of Object.entries({ '': overall, '/liveness': liveness, '/readiness': readiness })) {
      const url = path + suffix || '/';
      // A route of the application's own takes its place.
      if (fastify.hasRoute({ method: 'GET', url: fastify.prefix + url })) continue;
      fastify.get(url, async (_, reply) => {
        const status = await statusOf();
        reply.code(status === 'UP' ? 200 : 503).header('cache-control', 'no-store');
        return { status };
      });
    }
  }

  /** Those of parent contexts count too, since that is where data sources usually are. */
  async #probeOf(method: CheckMethod): Promise<() => Promise<boolean>> {
    const checks: HealthCheck[] = [];
    for (let context: ApplicationContext | undefined = this.#context; context; context = context.parent) {
      for (const { name, at, bean } of await new BeanCalls(context).beansWith<Record<CheckMethod, () => unknown>>(
        method,
      )) {
        const report = (reason: string): void =>
          this.#context.log.warn('health-check-failed', `${method}() of "${name}" failed: ${reason}`, {
            bean: name,
            at,
          });
        checks.push(new HealthCheck(() => bean[method](), report));
      }
    }
    return async () => (await Promise.all(checks.map((check) => check.passes()))).every(Boolean);
  }
}

/** Probes that come while it runs share the run, so that they cannot pile up on a database that hangs. */
class HealthCheck {
  readonly #action: () => unknown;
  readonly #report: (reason: string) => void;
  #running: Promise<string | undefined> | undefined;
  #wasPassing = true;

  constructor(action: () => unknown, report: (reason: string) => void) {
    this.#action = action;
    this.#report = report;
  }

  async passes(): Promise<boolean> {
    this.#running ??= this.#run().finally(() => (this.#running = undefined));
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<string>((resolve) => {
      timer = setTimeout(resolve, CHECK_TIMEOUT, `it took more than ${CHECK_TIMEOUT} ms`);
    });
    const fault = await Promise.race([this.#running, late]);
    clearTimeout(timer);
    if (fault !== undefined && this.#wasPassing) this.#report(fault);
    return (this.#wasPassing = fault === undefined);
  }

  async #run(): Promise<string | undefined> {
    try {
      return (await this.#action()) === false ? 'it gave false' : undefined;
    } catch (thrown) {
      return messageOf(thrown);
    }
  }
}

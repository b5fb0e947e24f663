import { availableParallelism, EOL } from 'node:os';
import { callJavaMethod, java, JAVA_NUMBERS, type JavaNumbers } from '../../../extension.js';
import { methodsLike } from './twins.js';

/** What `System` tells of. A context's `Environment` is one. */
export interface SystemSettings {
  getSystemProperties(): Record<string, string>;
  getSystemEnvironment(): Record<string, string>;
}

export function systemClass(settings: SystemSettings): object {
  return class {
    static readonly beanTypes = {
      methods: {
        ...methodsLike('currentTimeMillis nanoTime', {}, Number),
        ...methodsLike('lineSeparator', {}, String),
        ...methodsLike('getProperties', {}, Object),
        ...methodsLike('getProperty', { key: String, 'def?': String }, String),
        ...methodsLike('getenv', { 'name?': String }, undefined),
      },
    };
    static readonly [JAVA_NUMBERS]: JavaNumbers = { gives: { long: ['currentTimeMillis', 'nanoTime'] } };
    static readonly currentTimeMillis = (): number => Date.now();
    static readonly nanoTime = (): number => Math.round(performance.now() * 1e6);
    static readonly lineSeparator = (): string => EOL;
    static readonly getProperties = (): object => settings.getSystemProperties();

    static getProperty(key: unknown, fallback: unknown = null): unknown {
      return valueAt(settings.getSystemProperties(), java.text(key)) ?? fallback;
    }

    static setProperty(key: unknown, value: unknown): unknown {
      const earlier = valueAt(settings.getSystemProperties(), java.text(key));
      callJavaMethod(settings.getSystemProperties(), 'put', [java.text(key), java.text(value)]);
      return earlier;
    }

    static getenv(name?: unknown): unknown {
      const variables = settings.getSystemEnvironment();
      return name === undefined ? variables : valueAt(variables, java.text(name));
    }
  };
}

export class Runtime {
  static readonly beanTypes = { methods: methodsLike('getRuntime', {}, Runtime) };

  static getRuntime(): Runtime {
    return new Runtime();
  }

  availableProcessors(): number {
    return availableParallelism();
  }

  maxMemory(): number {
    return process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;
  }

  totalMemory(): number {
    return process.memoryUsage().heapTotal;
  }

  freeMemory(): number {
    return this.totalMemory() - process.memoryUsage().heapUsed;
  }
}

function valueAt(map: Readonly<Record<string, unknown>>, key: string): unknown {
  return Object.hasOwn(map, key) ? (map[key] ?? null) : null;
}

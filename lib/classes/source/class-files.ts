import type { Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { nodeGlobal } from '../modules/test-sandbox.js';
import { lazy } from './lazy.js';

const SLOT = 'beanwire.classInQuestion';

/**
 * Asks the engine in which file a class was written, which is the only way to learn it for one given in code.
 * The inspector session is inside the process: it opens no port.
 */
export class ClassFiles {
  readonly #session = lazy(createSession);
  readonly #urls = new Map<string, string>();

  fileOf(Class: object): string | undefined {
    const session = this.#session();
    if (!session) return undefined;
    try {
      session.connect();
      const script = scriptOf(Class, session);
      if (script === undefined) return undefined;
      if (!this.#urls.has(script)) this.#listScriptsThatRan(session);
      if (!this.#urls.has(script)) this.#listAllScripts(session);
      const url = this.#urls.get(script) ?? '';
      const file = url.startsWith('file:') ? fileURLToPath(url) : url;
      // The bundled chunks of Beanwire itself are beside this one. They are large, and have no types.
      return isAbsolute(file) && dirname(file) !== import.meta.dirname ? file : undefined;
    } catch {
      return undefined;
    } finally {
      session.disconnect();
    }
  }

  /** The engine may have forgotten some, but not while a tool measures coverage. */
  #listScriptsThatRan(session: Session): void {
    session.post('Profiler.getBestEffortCoverage', (failed, answer) => {
      for (const { scriptId, url } of failed ? [] : answer.result) this.#urls.set(scriptId, url);
    });
  }

  /** The last resort, since switching the debugger off wipes the branch counts of a coverage tool. */
  #listAllScripts(session: Session): void {
    session.on('Debugger.scriptParsed', ({ params }) => this.#urls.set(params.scriptId, params.url));
    session.post('Debugger.enable');
    session.post('Debugger.disable');
    session.removeAllListeners();
  }
}

/** There is none in some builds of Node, and under its permission model. */
function createSession(): Session | undefined {
  try {
    const inspector = createRequire(import.meta.url)('node:inspector') as { Session: typeof Session };
    return new inspector.Session();
  } catch {
    return undefined;
  }
}

/** Within one thread the answers come before `post` returns. An object can be handed over only through a global. */
function scriptOf(Class: object, session: Session): string | undefined {
  let script: string | undefined;
  Reflect.set(nodeGlobal(), Symbol.for(SLOT), Class);
  session.post('Runtime.evaluate', { expression: `globalThis[Symbol.for('${SLOT}')]` }, (failed, answer) => {
    const objectId = failed ? undefined : answer.result.objectId;
    if (objectId === undefined) return;
    session.post('Runtime.getProperties', { objectId, ownProperties: true }, (refused, properties) => {
      const location = refused
        ? undefined
        : properties.internalProperties?.find(({ name }) => name === '[[FunctionLocation]]');
      script = (location?.value?.value as { scriptId?: string } | undefined)?.scriptId;
    });
  });
  Reflect.deleteProperty(nodeGlobal(), Symbol.for(SLOT));
  return script;
}

import type { Session } from 'node:inspector';
import { dirname, isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from '../process/inspector.js';

/** Asks the engine in which file a class was written, which is the only way to learn it for one given in code. */
export class ClassFiles {
  readonly #urls = new Map<string, string>();

  fileOf(Class: object): string | undefined {
    return inspect(Class, (session, expression) => {
      const script = scriptOf(expression, session);
      if (script === undefined) return undefined;
      if (!this.#urls.has(script)) this.#listScriptsThatRan(session);
      if (!this.#urls.has(script)) this.#listAllScripts(session);
      const url = this.#urls.get(script) ?? '';
      const file = url.startsWith('file:') ? fileURLToPath(url) : url;
      // The bundled chunks of Beanwire itself are beside this one. They are large, and have no types.
      return isAbsolute(file) && dirname(file) !== import.meta.dirname ? file : undefined;
    });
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
  }
}

/** Within one thread the answers come before `post` returns. */
function scriptOf(expression: string, session: Session): string | undefined {
  let script: string | undefined;
  session.post('Runtime.evaluate', { expression }, (failed, answer) => {
    const objectId = failed ? undefined : answer.result.objectId;
    if (objectId === undefined) return;
    session.post('Runtime.getProperties', { objectId, ownProperties: true }, (refused, properties) => {
      const location = refused
        ? undefined
        : properties.internalProperties?.find(({ name }) => name === '[[FunctionLocation]]');
      script = (location?.value?.value as { scriptId?: string } | undefined)?.scriptId;
    });
  });
  return script;
}

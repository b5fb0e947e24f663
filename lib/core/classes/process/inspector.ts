// The inspector session is inside the process: it opens no port.
import type { Session } from 'node:inspector';
import { nodeGlobal } from '../modules/test-sandbox.js';

const SLOT = 'beanwire.inspected';

/**
 * `use` gets a session, and an expression for the value, which can be handed over only through a global.
 * There is no inspector in some builds of Node, nor under its permission model.
 */
export function inspect<T>(value: object, use: (session: Session, expression: string) => T): T | undefined {
  let session: Session | undefined;
  try {
    session = new (process.getBuiltinModule('node:inspector').Session)();
    session.connect();
    Reflect.set(nodeGlobal(), Symbol.for(SLOT), value);
    return use(session, `globalThis[Symbol.for('${SLOT}')]`);
  } catch {
    return undefined;
  } finally {
    Reflect.deleteProperty(nodeGlobal(), Symbol.for(SLOT));
    session?.disconnect();
  }
}

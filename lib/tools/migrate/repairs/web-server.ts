// A servlet container served the old application. The new one has a server among its beans.
import type { Entry } from '../../../core/definitions/document.js';
import { CONTROLLERS, CORS, DISPATCHER, RESOURCES } from '../../../extensions/web/class-names.js';
import type { ProjectBeans } from '../beans/declared-beans.js';
import { withComment } from '../beans/document-edits.js';
import type { ApplicationInput } from '../input/applications.js';

export interface ServerParts {
  readonly entries: readonly Entry[];
  readonly packages: Readonly<Record<string, string>>;
}

const PACKAGES = [
  [DISPATCHER, 'fastify', '^5.12.0'],
  [RESOURCES, '@fastify/send', '^4.1.0'],
  [CORS, '@fastify/cors', '^11.0.0'],
] as const;

/** Only a whole application gets the server, since a file by itself does not say that it was served. */
export function supplyServer({ declarations }: ProjectBeans, { contexts, java }: ApplicationInput): ServerParts {
  const classes = new Set(declarations.map(({ definition }) => String(definition.class)));
  const isController = (name: string): boolean =>
    ['Controller', 'RestController'].some((mark) => java?.find(name)?.annotations.has(mark));
  const entries: Entry[] = [];
  if (contexts.length > 0 && !classes.has(CONTROLLERS) && [...classes].some(isController)) {
    entries.push({ $element: 'mvc:annotation-driven' });
    classes.add(DISPATCHER);
  }
  if (contexts.length > 0 && classes.has(DISPATCHER)) {
    const server = { $element: 'web:server', attributes: { id: 'webServer' } };
    entries.push(
      withComment(
        server,
        'It listens on server.port, which is 8080 by default. No servlet filter, such as that of Spring Security, guards it.',
      ),
    );
  }
  const needed = PACKAGES.filter(([user]) => classes.has(user)).map(([, name, version]) => [name, version] as const);
  return { entries, packages: Object.fromEntries(needed) };
}

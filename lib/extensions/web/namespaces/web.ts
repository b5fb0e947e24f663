import {
  failure,
  locate,
  messageOf,
  type AttributeDescription,
  type BeanSpec,
  type CheckedElement,
  type ElementDescription,
  type Namespace,
  type NamespaceContext,
  type ValueSpec,
} from '../../../extension.js';
import { ERROR_MAPPING, ROUTE, SERVER } from '../class-names.js';
import { registerDispatcher, registerPart } from './register.js';

const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options'];

const setting = (property: string, summary: string): AttributeDescription => ({ property, summary });

const server: ElementDescription = {
  summary: 'An HTTP server for the routes of this context. An attribute that is left out comes from a property.',
  topLevel: true,
  attributes: {
    id: { kind: 'id', default: 'server' },
    port: { kind: 'number', ...setting('port', 'By default server.port, or 8080. With 0 it takes a free one.') },
    address: setting('address', 'By default server.address, or 127.0.0.1.'),
    'context-path': setting('contextPath', 'What the path of every route starts with.'),
    'body-limit': setting('bodyLimit', 'The largest body; 1MB by default.'),
    'request-timeout': setting('requestTimeout', 'How long a request may take to arrive; 30s by default.'),
    'handler-timeout': setting('handlerTimeout', 'How long its answer may take; without limit by default.'),
    'shutdown-delay': setting('shutdownDelay', 'How long it goes on serving once readiness has turned false.'),
    certificate: setting('certificate', 'The location of a PEM file, which turns on TLS.'),
    'private-key': setting('privateKey', "The location of the certificate's key."),
    'trust-certificate': setting('trustCertificate', 'The location of the authority for the certificates of clients.'),
    'client-auth': setting('clientAuth', 'none or need.'),
    'trust-proxy': setting('trustProxy', 'The addresses of proxies whose X-Forwarded headers count.'),
    'health-path': setting('healthPath', 'Where the probes are; /actuator/health by default, and none for no probes.'),
    'openapi-path': setting('openapiPath', 'Where to serve the OpenAPI document.'),
    'request-scope': { kind: 'boolean', ...setting('requestScope', 'By default it is on if a bean has that scope.') },
  },
  children: {
    plugin: {
      summary: 'A Fastify plug-in, which is registered before the routes.',
      attributes: {
        ref: { kind: 'reference', summary: 'A bean that is a plug-in, or has a method register(fastify, options).' },
        package: { summary: 'A package that is a plug-in.' },
        options: { kind: 'reference', summary: 'A bean that holds its options.' },
      },
    },
  },
  parse(element, context) {
    registerDispatcher(element.at, context);
    const plugins = element.children().map(pluginOf);
    return { ...element.bean(SERVER, { plugins: [plugins[0] && plugins] }), id: element.required('id') };
  },
};

const route: ElementDescription = {
  summary: 'Maps a verb and a path to a method, as in get="/books/{id}" method="find".',
  attributes: {
    ...Object.fromEntries(VERBS.map((verb) => [verb, { summary: `The path, for ${verb.toUpperCase()}.` }])),
    bean: { kind: 'reference', summary: 'By default that of <web:routes>.' },
    method: { required: true, property: 'method', summary: "The name of the bean's method." },
    status: { kind: 'number', property: 'status' },
    schema: { summary: 'The location of a JSON Schema for the body.' },
    consumes: { property: 'consumes', summary: 'Media types, with commas between them.' },
    produces: { property: 'produces', summary: 'Media types, with commas between them.' },
    view: { property: 'view', summary: 'The name of a view, whose model is what the method returns.' },
  },
  children: {
    param: {
      summary: "Where one of the method's parameters comes from.",
      attributes: {
        name: { required: true },
        in: { required: true, choices: ['path', 'query', 'header', 'body', 'form', 'request', 'reply'] },
        key: { summary: 'Its name in the request. In the body, it picks one field.' },
        required: 'boolean',
        default: 'text',
      },
    },
  },
};

const routes: ElementDescription = {
  summary: 'Routes to the methods of plain beans, and the statuses of their errors.',
  topLevel: true,
  attributes: { bean: 'reference', path: { summary: 'What the path of each route starts with.' } },
  children: {
    route,
    error: {
      summary: 'The status for a class of errors and its subclasses, on every route.',
      attributes: {
        class: { required: true, property: 'error', summary: "The class's simple name." },
        status: { kind: 'number', required: true, property: 'status' },
        detail: { property: 'detail', summary: "What the client is told, in the place of the error's message." },
      },
    },
  },
  parse(element, context) {
    for (const child of element.children()) {
      const part = child.name === 'route' ? routeOf(child, element, context) : child.bean(ERROR_MAPPING);
      registerPart(part, child, context);
    }
  },
};

export const WEB_NAMESPACE: Namespace = { elements: { server, routes } };

function pluginOf(element: CheckedElement): ValueSpec {
  const [ref, name, options] = ['ref', 'package', 'options'].map((each) => element.text(each));
  if (!ref === !name)
    throw failure('invalid-definition', element.at, { message: '<web:plugin> takes either "ref" or "package"' });
  return {
    plugin: ref ? locate({ $ref: ref }, element.placeOf('ref')) : name!,
    ...(options && { options: locate({ $ref: options }, element.placeOf('options')) }),
  };
}

function routeOf(element: CheckedElement, group: CheckedElement, context: NamespaceContext): BeanSpec {
  const [verb, another] = VERBS.filter((each) => element.raw(each) !== undefined);
  if (!verb || another) {
    throw failure('invalid-route', element.at, {
      message: `a route has one verb, but this has ${verb ? `both ${verb} and ${another}` : 'none'}`,
      hint: 'write it with the path, as in get="/books"',
    });
  }
  const owner = element.text('bean') ? element : group;
  if (!owner.text('bean'))
    throw failure('invalid-route', element.at, {
      message: 'the route names no bean',
      hint: 'add bean="…" to it, or to its <web:routes>',
    });
  const params = element.children().map(({ written, at }) => locate({ ...written.attributes }, at));
  return element.bean(ROUTE, {
    verb: [verb.toUpperCase()],
    prefix: [group.text('path')],
    path: [element.text(verb) ?? '', verb],
    bean: [locate({ $idref: owner.required('bean') }, owner.placeOf('bean')), 'bean'],
    params: [params[0] && params],
    schema: [schemaOf(element, context), 'schema'],
  });
}

/** As text, in which nothing looks like a placeholder or an expression. */
function schemaOf(element: CheckedElement, { resources, environment, file }: NamespaceContext): string | undefined {
  const location = element.text('schema');
  if (!location) return undefined;
  try {
    const text = resources.getResource(environment.resolveRequiredPlaceholders(location), file).text();
    return JSON.stringify(JSON.parse(text)).replace(/(?<=[$#])\{/g, '\\u007b');
  } catch (thrown) {
    const message = `the schema cannot be read: ${messageOf(thrown)}`;
    throw failure('invalid-route', element.placeOf('schema'), { message });
  }
}

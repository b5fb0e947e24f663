// Spring MVC's annotations as the decorators of beanwire/web.
import { STATUS_CODES } from 'node:http';
import { joinPaths, parsePath } from '../../../extensions/web/plan/paths.js';
import {
  argumentsOf,
  codeOf,
  simpleNameOf,
  type JavaAnnotation,
  type JavaClass,
  type JavaMethodDeclaration,
  type JavaParameter,
} from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import { parameterName, quoted } from '../classes/names.js';
import { AnnotationValues, call, UnknownArgument, type OptionTable } from './annotation-values.js';

export const MAPPING = /^(Request|Get|Post|Put|Patch|Delete)Mapping$/;

const MAPPING_OPTIONS: OptionTable = {
  path: ['text', 'value'],
  method: ['name'],
  consumes: ['text'],
  produces: ['text'],
  params: ['text'],
  headers: ['text'],
};
const NAMED: OptionTable = { name: ['text', 'value'], required: ['literal'], defaultValue: ['text'] };
const SOURCES: Readonly<Record<string, OptionTable>> = {
  PathVariable: NAMED,
  RequestParam: NAMED,
  RequestHeader: NAMED,
  RequestBody: { required: ['literal'] },
};

/** It remembers the routes that it has written, since all controllers of an application are served together. */
export class RequestMappings {
  readonly #java: JavaSources;
  readonly #routes = new Map<string, JavaMethodDeclaration>();

  constructor(java: JavaSources) {
    this.#java = java;
  }

  /** Without its `@`. It throws UnknownArgument, or a BeansError for a path that the router cannot take. */
  decoratorOf(annotation: JavaAnnotation, owner: JavaClass, method: JavaMethodDeclaration | undefined): string {
    const values = new AnnotationValues(owner, this.#java);
    const options = values.options(annotation, MAPPING_OPTIONS);
    if (!method) return call('RequestMapping', options);
    this.#claim(annotation, owner, method, values);
    const bound = method.parameters.flatMap((each) => this.#bindingOf(each, owner, values));
    const bind = bound.length > 0 ? [`bind: { ${bound.join(', ')} }`] : [];
    return call(simpleNameOf(annotation.name), [...options, ...bind]);
  }

  #bindingOf({ name, type, annotations }: JavaParameter, owner: JavaClass, values: AnnotationValues): string[] {
    const source = Object.keys(SOURCES).find((each) => annotations.has(each));
    if (source && source !== 'RequestBody' && simpleNameOf(type.name).endsWith('Map'))
      throw new UnknownArgument(`a map cannot take all the values of @${source}`);
    if (source)
      return [`${parameterName(name)}: ${call(source, values.options(annotations.get(source), SOURCES[source]!))}`];
    const isObject = /(Map|List|Set)$/.test(type.name) || this.#isObject(this.#java.resolve(type.name, owner));
    return isObject && name !== 'model' ? [`${parameterName(name)}: ModelAttribute()`] : [];
  }

  #isObject(name: string): boolean {
    const found = this.#java.find(name);
    return found !== undefined && !found.isLibrary && found.kind !== 'enum';
  }

  #claim(annotation: JavaAnnotation, owner: JavaClass, method: JavaMethodDeclaration, values: AnnotationValues): void {
    const outer = owner.annotations.get('RequestMapping');
    const pathsOf = (each: JavaAnnotation | undefined): string[] => {
      const paths = values.texts(each, 'value', 'path');
      return paths.length > 0 ? paths : [''];
    };
    const stated = [outer, annotation].flatMap((each) =>
      argumentsOf(each, 'method').map((verb) => simpleNameOf(codeOf(verb))),
    );
    const implied = MAPPING.exec(simpleNameOf(annotation.name))![1]!.toUpperCase();
    const verbs = implied !== 'REQUEST' ? [implied, ...stated] : stated.length > 0 ? stated : ['*'];
    if (verbs.includes('GET') && method.parameters.some(({ annotations }) => annotations.has('RequestBody')))
      throw new UnknownArgument('a GET request has no body');
    const conditions = ['consumes', 'produces', 'params', 'headers'].map((key) =>
      [outer, annotation].flatMap((each) => values.texts(each, key)).sort(),
    );
    for (const path of pathsOf(outer).flatMap((prefix) => pathsOf(annotation).map((own) => joinPaths(prefix, own)))) {
      if (path.includes('${')) throw new UnknownArgument('its path has a placeholder');
      const { url, variables } = parsePath(path, annotation.at);
      for (const { name, annotations } of method.parameters.filter((each) => each.annotations.has('PathVariable'))) {
        const [key = name] = values.texts(annotations.get('PathVariable'), 'value', 'name');
        if (!annotations.get('PathVariable')!.values.has('required') && !variables.some((each) => each.name === key))
          throw new UnknownArgument('a variable that it takes is missing from one of its paths');
      }
      for (const key of verbs.map((verb) => JSON.stringify([verb, url, conditions]))) {
        if ((this.#routes.get(key) ?? method) !== method)
          throw new UnknownArgument('another method has the same route');
        this.#routes.set(key, method);
      }
    }
  }
}

export function responseStatusOf(annotation: JavaAnnotation, values: AnnotationValues): string {
  const [written] = argumentsOf(annotation, 'value', 'code');
  const name = written ? simpleNameOf(codeOf(written)) : 'INTERNAL_SERVER_ERROR';
  const status = Object.keys(STATUS_CODES).find(
    (code) => STATUS_CODES[code]!.toUpperCase().replace(/\W/g, '_') === name,
  );
  if (!(Number(status) >= 200)) throw new UnknownArgument(`no response can have the status ${name}`);
  return `ResponseStatus(${[status, ...values.texts(annotation, 'reason').map(quoted)].join(', ')})`;
}

// The annotations that say how a method is called become decorators. Those that wire a bean are in its definition.
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import {
  argumentsOf,
  simpleNameOf,
  type JavaAnnotation,
  type JavaClass,
  type JavaMethodDeclaration,
} from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import { quoted } from '../classes/names.js';
import type { Decoration, JavaMember, PackageImport } from '../translate/translation.js';
import { AnnotationValues, call, UnknownArgument, type OptionTable } from './annotation-values.js';
import { MAPPING, RequestMappings, responseStatusOf } from './request-mappings.js';

const CACHE: OptionTable = {
  cacheNames: ['text', 'value'],
  key: ['text'],
  condition: ['text'],
  cacheManager: ['text'],
  keyGenerator: ['text'],
};

/** Those whose arguments carry over one by one, with the packages that have them. */
const ALIKE: Readonly<Record<string, readonly [from: string, options: OptionTable]>> = {
  Transactional: [
    'beanwire/tx',
    {
      propagation: ['name'],
      isolation: ['name'],
      readOnly: ['literal'],
      timeout: ['literal'],
      rollbackFor: ['name', 'rollbackOn'],
      noRollbackFor: ['name', 'dontRollbackOn'],
    },
  ],
  Cacheable: ['beanwire/cache', { ...CACHE, unless: ['text'], sync: ['literal'] }],
  CachePut: ['beanwire/cache', { ...CACHE, unless: ['text'] }],
  CacheEvict: ['beanwire/cache', { ...CACHE, allEntries: ['literal'], beforeInvocation: ['literal'] }],
  CacheConfig: ['beanwire/cache', { cacheNames: ['text', 'value'], cacheManager: ['text'], keyGenerator: ['text'] }],
  Scheduled: [
    'beanwire/task',
    {
      cron: ['text'],
      zone: ['text'],
      fixedDelay: ['literal', 'fixedDelayString'],
      fixedRate: ['literal', 'fixedRateString'],
      initialDelay: ['literal', 'initialDelayString'],
    },
  ],
  ResponseBody: ['beanwire/web', {}],
};
const LOST = new RegExp(
  '^(Aspect|InitBinder|ModelAttribute|Caching|Schedules|Lookup|(Transactional)?EventListener|' +
    'Secured|P(re|ost)Authorize|RolesAllowed|Requires(Roles|Permissions)|ConfigurationProperties)$',
);
const GUARD = /^(Secured|P(re|ost)Authorize|RolesAllowed|Requires\w+)$/;

export class Decorators {
  readonly #java: JavaSources;
  readonly #findings: Diagnostic[];
  readonly #mappings: RequestMappings;

  constructor(java: JavaSources, findings: Diagnostic[]) {
    this.#java = java;
    this.#findings = findings;
    this.#mappings = new RequestMappings(java);
  }

  of(owner: JavaClass, member: JavaMember | undefined): Decoration | undefined {
    const method = member && 'parameters' in member ? member : undefined;
    if (owner.kind !== 'class' || (member && method?.body === undefined)) return undefined;
    if (method && (method.name === '' || ['static', 'private'].some((each) => method.modifiers.has(each))))
      return undefined;
    const decorators: string[] = [];
    const imports: PackageImport[] = [];
    for (const [name, [annotation, declarer]] of this.#annotationsOf(owner, method)) {
      try {
        const [from, code] = this.#decoratorOf(name, annotation, declarer, owner, method) ?? [];
        if (!from || !code) continue;
        decorators.push(`@${code}`);
        const calls = code.replace(/'(?:\\.|[^'\\])*'/g, '').match(/\b[A-Z]\w+(?=\()/g)!;
        imports.push(...calls.map((each) => ({ name: each, from })));
      } catch (thrown) {
        const reason = thrown instanceof UnknownArgument ? thrown.message : diagnosticsOf(thrown)[0]!.message;
        const message = `@${name} was left out: ${reason}`;
        this.#findings.push(warning('no-equivalent', annotation.at, { message, hint: 'add what it did by hand' }));
      }
    }
    return { decorators, imports };
  }

  /** An interface cannot have decorators, so its annotations go to the class. */
  #annotationsOf(
    owner: JavaClass,
    method: JavaMethodDeclaration | undefined,
  ): Map<string, readonly [JavaAnnotation, JavaClass]> {
    const declarers = this.#java.lineageOf(owner).classes.filter((each) => each === owner || each.kind === 'interface');
    const isSame = ({ name, parameters }: JavaMethodDeclaration): boolean =>
      name === method?.name && parameters.length === method.parameters.length;
    const found = new Map<string, readonly [JavaAnnotation, JavaClass]>();
    for (const declarer of declarers) {
      const target = !method ? declarer : declarer === owner ? method : declarer.methods.find(isSame);
      for (const [name, annotation] of target?.annotations ?? [])
        if (!found.has(name)) found.set(name, [annotation, declarer]);
    }
    return found;
  }

  #decoratorOf(
    name: string,
    annotation: JavaAnnotation,
    declarer: JavaClass,
    owner: JavaClass,
    method: JavaMethodDeclaration | undefined,
  ): readonly [from: string, code: string] | undefined {
    const values = new AnnotationValues(declarer, this.#java);
    if (LOST.test(name)) throw new UnknownArgument('migrate does not translate it');
    if (annotation.values.has('timeUnit')) throw new UnknownArgument('its times are not in milliseconds');
    if (Object.hasOwn(ALIKE, name)) {
      const [from, table] = ALIKE[name]!;
      const options = values.options(annotation, table);
      const isSprings = this.#java.resolve(annotation.name, declarer).startsWith('org.springframework');
      const byValue: OptionTable = isSprings
        ? { transactionManager: ['text', 'value'] }
        : { propagation: ['name', 'value'] };
      if (name === 'Transactional' && (isSprings || annotation.values.has('value')))
        options.push(...values.options(annotation, byValue));
      return [from, call(name, options)];
    }
    if (MAPPING.test(name)) {
      // A route must not answer without the check that stood before it.
      if (method && [...owner.annotations.keys(), ...method.annotations.keys()].some((each) => GUARD.test(each)))
        throw new UnknownArgument('the check of who may call it is not carried over');
      return ['beanwire/web', this.#mappings.decoratorOf(annotation, declarer, method)];
    }
    switch (name) {
      case 'Async':
        return ['beanwire/task', `Async(${values.texts(annotation, 'value').map(quoted).join()})`];
      case 'RestController':
        return owner.annotations.has('ResponseBody') ? undefined : ['beanwire/web', 'ResponseBody()'];
      case 'ControllerAdvice':
      case 'RestControllerAdvice':
        return ['beanwire/web', `${name}()`];
      case 'ResponseStatus':
        return ['beanwire/web', responseStatusOf(annotation, values)];
      case 'ExceptionHandler': {
        const stated = argumentsOf(annotation, 'value', 'exception').flatMap((each) =>
          'name' in each ? each.name : [],
        );
        const taken = method?.parameters
          .map(({ type }) => type.name)
          .filter((each) => /(Exception|Error|Throwable)$/.test(each));
        const names = (stated.length > 0 ? stated : (taken ?? [])).map(simpleNameOf);
        const errors = names.map((each) => quoted(/^((Runtime)?Exception|Throwable)$/.test(each) ? 'Error' : each));
        return ['beanwire/web', `ExceptionHandler(${errors.join(', ')})`];
      }
      default:
        return undefined;
    }
  }
}

// Holds a configuration against the Java sources that it was written for.
import type { Definition } from '../../core/definitions/definition.js';
import { diagnosticsOf } from '../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { didYouMean } from '../../core/diagnostics/near-names.js';
import type { Place } from '../../core/diagnostics/source.js';
import type { Analysis } from '../analysis.js';
import { allDefinitions } from '../analysis/definitions.js';
import type { Report } from '../validate/report.js';
import { capitalized, propertySetBy, type JavaClass, type JavaMethodDeclaration } from './declarations.js';
import type { JavaSources } from './java-sources.js';
import { openSourceFolders } from '../project/java/source-folders.js';

/** A rule for `validate`. It says nothing where the answer may lie in a library, whose sources it has not. */
export async function javaRule(
  folders: readonly string[],
  encoding?: string,
): Promise<(analysis: Analysis) => Iterable<Diagnostic>> {
  const sources = await openSourceFolders(folders, { encoding });
  return function* ({ registry }) {
    for (const written of allDefinitions(registry)) {
      let definition;
      try {
        definition = registry.mergeInner(written);
      } catch (thrown) {
        // Linking has reported it.
        diagnosticsOf(thrown);
        continue;
      }
      if (!definition.abstract) yield* checkBean(definition, sources);
    }
    yield* sources.files.diagnostics;
  };
}

/** Corrects what a report says was not checked, once this rule has run. */
export function withJavaChecked(report: Report): Report {
  const rest = { checks: 'types, autowiring and the classes of libraries', reason: 'only your Java sources were read' };
  const skipped = report.summary.skipped.map((each) => (each.checks.startsWith('classes,') ? rest : each));
  return { ...report, summary: { ...report.summary, skipped } };
}

function* checkBean(definition: Definition, sources: JavaSources): Iterable<Diagnostic> {
  const { class: name, factoryBean, factoryMethod, places, at } = definition;
  if (typeof name !== 'string' || factoryBean !== undefined || /[$#]\{/.test(name)) return;
  const found = sources.find(name);
  if (!found) {
    yield* missingClass(name, places.class ?? at, sources);
    return;
  }
  if (!factoryMethod) yield* checkConstructor(definition, found);

  const { classes, unknownSuperclass } = sources.lineageOf(found);
  if (unknownSuperclass !== undefined || found.kind === 'enum') return;
  const methods = classes.flatMap((each) => each.methods);
  if (factoryMethod) {
    const statics = methods.filter(({ modifiers }) => modifiers.has('static'));
    yield* checkMethod(factoryMethod, statics, `${found.name} has no static method`, places.factoryMethod ?? at);
    return;
  }
  yield* checkProperties(definition, found, methods);
  for (const key of ['initMethod', 'destroyMethod'] as const) {
    const method = definition[key];
    if (!method || method === '(inferred)') continue;
    yield* checkMethod(method, methods, `${found.name} has no method`, places[key] ?? at);
  }
}

/** A class counts as missing if its package is among the sources, or its name is a slip away from one that is. */
function* missingClass(name: string, at: Place | undefined, sources: JavaSources): Iterable<Diagnostic> {
  if (sources.isUnreadable(name)) return;
  const packageName = /^(.*?)\.[A-Z]/.exec(name)?.[1] ?? name.slice(0, Math.max(0, name.lastIndexOf('.')));
  const simpleName = name.slice(packageName.length);
  const domain = `${packageName.split('.', 2).join('.')}.`;
  const namesakes = sources.names.filter((each) => each.startsWith(domain) && each.endsWith(simpleName));
  if (!sources.hasPackage(packageName) && namesakes.length === 0) return;
  const hint = namesakes.length > 0 ? `did you mean "${namesakes[0]}"?` : didYouMean(name, sources.names);
  yield error('unknown-class', at, { message: `the Java sources have no class ${name}`, subject: name, hint });
}

function* checkConstructor(
  { args, autowire, at }: Definition,
  { name, constructors }: JavaClass,
): Iterable<Diagnostic> {
  const mayTakeMore =
    autowire === 'constructor' || autowire === 'autodetect' || args.length > 0 || constructors.length === 1;
  const counts = constructors.length > 0 ? constructors.map(({ parameters }) => parameters.length) : [0];
  // Spring autowires what is left over, so only arguments that no constructor has room for are surely wrong.
  const isInjected = constructors.some(({ annotations }) => annotations.has('Autowired') || annotations.has('Inject'));
  const isInner = name.includes('$');
  if (isInner || counts.some((count) => count === args.length || ((mayTakeMore || isInjected) && count > args.length)))
    return;
  const message = `no constructor of ${name} takes ${args.length} argument${args.length === 1 ? '' : 's'}`;
  yield error('argument-count', args[0]?.at ?? at, {
    message,
    subject: name,
    hint: `they take ${[...new Set(counts)].join(' or ')}`,
  });
}

function* checkProperties(
  { properties }: Definition,
  owner: JavaClass,
  methods: readonly JavaMethodDeclaration[],
): Iterable<Diagnostic> {
  const setters = methods
    .filter(({ modifiers }) => modifiers.has('public'))
    .flatMap((method) => propertySetBy(method) ?? []);
  const known = new Set(setters.map(capitalized));
  // A path goes through getters, which Lombok and records may add unseen.
  for (const { name, at } of properties.filter((property) => !/[.[]/.test(property.name))) {
    if (known.has(capitalized(name))) continue;
    const message = `${owner.name} has no public setter set${capitalized(name)}()`;
    yield error('unknown-property', at, { message, subject: name, hint: didYouMean(name, setters) });
  }
}

function* checkMethod(
  name: string,
  methods: readonly JavaMethodDeclaration[],
  lack: string,
  at: Place | undefined,
): Iterable<Diagnostic> {
  const names = methods.map((method) => method.name);
  if (names.includes(name)) return;
  yield error('unknown-method', at, { message: `${lack} ${name}()`, subject: name, hint: didYouMean(name, names) });
}

import type { BeanSpec, ForeignElement, ValueSpec } from '../../../core/definitions/document.js';
import { locate, placeOf } from '../../../core/definitions/places.js';
import { note } from '../../../core/diagnostics/diagnostic.js';
import { childElements } from '../../../core/formats/foreign.js';
import {
  argumentsOf,
  decapitalized,
  propertySetBy,
  type JavaClass,
  type JavaParameter,
} from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import type { Workspace } from '../workspace.js';
import type { ProjectBeans } from './declared-beans.js';
import { attributeOf, withComment, withCommentsOf } from './document-edits.js';

/** The text that an annotation of a class or member is given. */
type TextOf = (target: Pick<JavaParameter, 'annotations'>, annotation: string) => string | undefined;

const STEREOTYPES = ['Component', 'Service', 'Repository', 'Controller', 'RestController', 'Named'];
const INJECTIONS = ['Autowired', 'Inject', 'Resource'];

/**
 * The beans that `<context:component-scan>` found, written out, so that the ported classes stay plain.
 * Undefined where that cannot be told: without the sources, or with filters.
 */
export function scannedBeans(
  scan: ForeignElement,
  declared: ProjectBeans,
  workspace: Workspace,
): BeanSpec[] | undefined {
  const { java, findings } = workspace;
  if (!java || childElements(scan).length > 0 || attributeOf(scan, 'use-default-filters') === 'false') return undefined;
  const packages = attributeOf(scan, 'base-package')?.match(/[^\s,;]+/g) ?? [];
  const found = new Set(packages.flatMap((name) => java.search(name, new RegExp(`@(${STEREOTYPES.join('|')})\\b`))));
  const at = placeOf(scan);
  const beans = [...found]
    .filter(({ kind, modifiers, annotations }) => {
      return kind === 'class' && !modifiers.has('abstract') && STEREOTYPES.some((name) => annotations.has(name));
    })
    .map((component) => locate(beanOf(component, java), at));
  if (beans.length === 0) return undefined;

  const message = `the scan of ${packages.join(', ')} became a definition for each class that it found`;
  const hint = 'what they autowire is optional for now, since library beans have no types yet';
  findings.push(note('migration-change', at, { message, hint }));
  // As in Spring, a scan leaves a name alone that is defined already.
  const added = beans.filter(({ id }) => !declared.named(id!).some(({ isActive }) => isActive));
  if (added[0]) withComment(withCommentsOf(scan, added[0]), `Found by scanning ${packages.join(', ')}`);
  return added;
}

function beanOf(component: JavaClass, java: JavaSources): BeanSpec {
  const lineage = java.lineageOf(component).classes;
  const textOf: TextOf = ({ annotations }, name) =>
    java.textOf(argumentsOf(annotations.get(name), 'value', 'name', 'scopeName')[0], component);
  const { name, annotations, constructors } = component;
  const members = lineage.flatMap(({ fields, methods }) => [
    ...fields.filter(({ modifiers }) => !modifiers.has('static')),
    ...methods.flatMap((method) => {
      const property = propertySetBy(method);
      return property === undefined ? [] : [{ ...method, name: property }];
    }),
  ]);
  const injected = members.filter(({ annotations }) => [...INJECTIONS, 'Value'].some((each) => annotations.has(each)));
  const chosen =
    constructors.length === 1
      ? constructors[0]
      : constructors.find((each) => INJECTIONS.some((mark) => each.annotations.has(mark)));
  const methodMarked = (mark: string): string | undefined =>
    lineage.flatMap(({ methods }) => methods).find((method) => method.annotations.has(mark))?.name;
  const spec = {
    id:
      STEREOTYPES.map((each) => textOf(component, each)).find(Boolean) ??
      decapitalized(name.split('.').at(-1)!).replace('$', '.'),
    class: name,
    scope: textOf(component, 'Scope') || undefined,
    primary: annotations.has('Primary') || undefined,
    fallback: annotations.has('Fallback') || undefined,
    lazyInit: annotations.has('Lazy') || undefined,
    initMethod: methodMarked('PostConstruct'),
    destroyMethod: methodMarked('PreDestroy'),
    args: chosen?.parameters.length ? injections(chosen.parameters, textOf) : undefined,
    properties: injected.length > 0 ? injections(injected, textOf) : undefined,
  };
  return Object.fromEntries(Object.entries(spec).filter(([, value]) => value !== undefined));
}

function injections(
  targets: readonly Pick<JavaParameter, 'name' | 'annotations'>[],
  textOf: TextOf,
): Record<string, ValueSpec> {
  return Object.fromEntries(
    targets.map((target) => {
      const qualifier = ['Qualifier', 'Named', 'Resource'].map((each) => textOf(target, each)).find(Boolean);
      return [
        target.name,
        textOf(target, 'Value') ?? (qualifier ? { $ref: qualifier } : { $autowired: { optional: true } }),
      ];
    }),
  );
}

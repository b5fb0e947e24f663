// What each bean file defines and asks for, under all its profiles at once.
import type { Definition } from '../../../../core/definitions/definition.js';
import type { ForeignElement } from '../../../../core/definitions/document.js';
import type { BeanDefinitionRegistry } from '../../../../core/definitions/registry.js';
import { valuesOf } from '../../../../core/definitions/walk.js';
import { childElements } from '../../../../core/formats/foreign.js';

/** Of a file together with all that it imports. */
export interface FileOutline {
  readonly file: string;
  readonly files: ReadonlySet<string>;
  readonly defines: ReadonlySet<string>;
  /** The names that it refers to and does not define. */
  readonly needs: ReadonlySet<string>;
  /** The packages in which it has beans looked for. */
  readonly scans: readonly string[];
}

/** Spring's own beans and those without a name do not clash, and no file refers to them. */
const UNNAMED = /#\d+$|^org\.springframework\..*\.internal/;

/** What namespaces commonly call an attribute that names a bean. */
export const REFERENCE_ATTRIBUTE =
  /(^|-)ref$|^(bean|parent|data-source|transaction-manager|cache-manager|scheduler|executor|conversion-service)$/;

export function outlineOf(file: string, files: readonly string[], registry: BeanDefinitionRegistry): FileOutline {
  const elements = registry.unhandledElements.flatMap(elementsWithin);
  const named = [...registry.getBeanDefinitionNames(), ...registry.aliasNames(), ...registry.incompleteNames];
  const defines = new Set([...named.filter((name) => !UNNAMED.test(name)), ...attributesOf(elements, /^(id|alias)$/)]);
  const definitions = [...registry.definitions.values(), ...registry.overridden.map(({ earlier }) => earlier)];
  const wanted = [
    ...definitions.flatMap(namesUsedBy),
    ...registry.aliasNames().map((alias) => registry.canonicalName(alias)),
    ...attributesOf(elements, REFERENCE_ATTRIBUTE),
  ];
  const scans = [
    ...registry.componentRequests.flatMap(({ scan }) => scan?.basePackages ?? []),
    ...attributesOf(elements, /^base-package$/),
  ].flatMap((each) => each.match(/[^\s,;]+/g) ?? []);
  return {
    file,
    files: new Set([file, ...files]),
    defines,
    needs: new Set(wanted.filter((name) => !defines.has(name))),
    scans,
  };
}

export function elementsWithin(element: ForeignElement): ForeignElement[] {
  return [element, ...childElements(element).flatMap(elementsWithin)];
}

function attributesOf(elements: readonly ForeignElement[], pattern: RegExp): string[] {
  const all = elements.flatMap(({ attributes = {} }) => Object.entries(attributes));
  return all.filter(([name]) => pattern.test(name)).map(([, value]) => String(value));
}

function namesUsedBy(definition: Definition): string[] {
  const own = ({ parent, factoryBean, dependsOn }: Definition): string[] => [
    ...[parent ?? [], factoryBean ?? []].flat(),
    ...dependsOn.map(({ name }) => name),
  ];
  const inValues = valuesOf(definition).flatMap((value) => {
    if (value.kind === 'bean') return own(value.definition);
    return value.kind === 'ref' || value.kind === 'idref' ? value.name.replace(/^&/, '') : [];
  });
  return [...own(definition), ...inValues];
}

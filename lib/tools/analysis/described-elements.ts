// An element that cannot run may still have a description, which tells what it defines and what it needs.
import type { Definition } from '../../core/definitions/definition.js';
import type { ForeignElement } from '../../core/definitions/document.js';
import type { BeanDefinitionRegistry } from '../../core/definitions/registry.js';
import { valuesOf } from '../../core/definitions/walk.js';
import { diagnosticsAt } from '../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { didYouMean } from '../../core/diagnostics/near-names.js';
import type { Place } from '../../core/diagnostics/source.js';
import { childElements, namespaceAmong, namespaceOf } from '../../core/formats/foreign.js';
import type { Linker } from '../../core/linker/linker.js';
import { DescribedElement } from '../../core/loader/described-element.js';
import { hasForeignParts } from '../../core/loader/namespace-runner.js';
import type { AttributeKind, Namespaces } from '../../core/loader/namespace.js';

const ANY_NAME = '*';

/** A name that an attribute gives. */
export interface Mention {
  readonly text: string;
  readonly at: Place | undefined;
}

/** Also those in the place of a value, on a bean, or inside an element of another namespace. */
export async function describeUnhandled(
  { unhandledElements, unhandledHints, definitions }: BeanDefinitionRegistry,
  namespaces: Namespaces,
): Promise<DescribedElement[]> {
  const described = [];
  const used = [...definitions.values()].filter((definition) => !definition.abstract && hasForeignParts(definition));
  for (const element of [...unhandledElements, ...used.flatMap(elementsIn)].flatMap(withGuests)) {
    const given = namespaces[namespaceAmong(Object.keys(namespaces), element) ?? ''];
    const namespace = typeof given === 'function' ? await given() : given;
    if (!namespace || !('elements' in namespace)) continue;
    const children = Object.values(namespace.elements).flatMap((each) => Object.entries(each.children ?? {}));
    const known = unhandledHints.has(element) ? Object.fromEntries(children) : namespace.elements;
    described.push(DescribedElement.among(known, element));
  }
  return described.filter((each) => each !== undefined);
}

export function elementsIn(definition: Definition): ForeignElement[] {
  return [
    ...definition.extensions.filter((each) => '$element' in each),
    ...valuesOf(definition).flatMap((value) => (value.kind === 'element' ? value.element : [])),
  ];
}

export function namesRegisteredBy(outer: DescribedElement): string[] {
  const listed = withChildren(outer).flatMap((element) =>
    (element.description.registers ?? []).flatMap((name) => {
      const [mark, attribute] = /\{(.+)\}/.exec(name) ?? [];
      if (!mark) return name === ANY_NAME ? [] : name;
      const value = element.text(attribute!);
      return value === undefined ? [] : name.replace(mark, () => value);
    }),
  );
  return [...mentionsIn(withChildren(outer), 'id').map(({ text }) => text), ...listed];
}

export function namesAllItsBeans(element: DescribedElement): boolean {
  return !withChildren(element).some(({ description }) => description.registers?.includes(ANY_NAME));
}

export function classesNamedBy(element: DescribedElement): Mention[] {
  return mentionsIn(partsInUse(element), 'class');
}

export function missingReferences(element: DescribedElement, { catalog }: Linker): Diagnostic[] {
  return mentionsIn(partsInUse(element), 'reference')
    .filter(({ text }) => !catalog.holderOf(text.replace(/^&/, '')))
    .map(({ text, at }) => {
      const hint = didYouMean(text, catalog.registry.getBeanDefinitionNames());
      return error('missing-bean', at, { message: `no bean is named "${text}"`, subject: text, hint });
    });
}

/** Only warnings, since the element is not going to load them. */
export async function missingClasses(element: DescribedElement, { classes }: Linker): Promise<Diagnostic[]> {
  const faults: Diagnostic[] = [];
  for (const { text, at } of classesNamedBy(element)) {
    try {
      await classes.load(text, at?.source.file);
      classes.find(text, at?.source.file);
    } catch (thrown) {
      faults.push(...diagnosticsAt(thrown, at));
    }
  }
  return faults.map((each) => ({ ...each, severity: 'warning' }));
}

function withChildren(element: DescribedElement): DescribedElement[] {
  return [element, ...element.children().flatMap(withChildren)];
}

/** As with an abstract bean, nothing looks for what an abstract element names. */
function partsInUse(element: DescribedElement): DescribedElement[] {
  return element.flag('abstract') ? [] : [element, ...element.children().flatMap(partsInUse)];
}

/** The element, and those within it whose namespace is not that of their parent. */
function withGuests(outer: ForeignElement): ForeignElement[] {
  const guestsOf = (parent: ForeignElement): ForeignElement[] =>
    childElements(parent).flatMap((child) =>
      namespaceOf(child) === namespaceOf(parent) ? guestsOf(child) : withGuests(child),
    );
  return [outer, ...guestsOf(outer)];
}

/** Without those that wait for a placeholder's value or an expression's. */
function mentionsIn(elements: readonly DescribedElement[], wanted: AttributeKind): Mention[] {
  return elements.flatMap((element) =>
    [...element.attributes].flatMap(([name, { kind, list, referencePrefix }]) => {
      const value = element.text(name);
      if (value === undefined || /[$#]\{/.test(value)) return [];
      const prefix = referencePrefix && value.startsWith(referencePrefix) ? referencePrefix : '';
      if ((prefix ? 'reference' : kind) !== wanted) return [];
      const texts = list ? value.split(/[\s,;]+/) : [value.slice(prefix.length)];
      return texts.filter(Boolean).map((text) => ({ text, at: element.placeOf(name) }));
    }),
  );
}

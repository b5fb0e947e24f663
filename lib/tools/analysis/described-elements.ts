// An element that cannot run may still have a description, which tells what it defines and what it needs.
import type { BeanDefinitionRegistry } from '../../core/definitions/registry.js';
import { diagnosticsAt } from '../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { didYouMean } from '../../core/diagnostics/near-names.js';
import type { Place } from '../../core/diagnostics/source.js';
import { namespaceAmong } from '../../core/formats/foreign.js';
import type { Linker } from '../../core/linker/linker.js';
import { DescribedElement } from '../../core/loader/described-element.js';
import type { AttributeKind, Namespaces } from '../../core/loader/namespace.js';

export async function describeUnhandled(
  { unhandledElements }: BeanDefinitionRegistry,
  namespaces: Namespaces,
): Promise<DescribedElement[]> {
  const described = [];
  for (const element of unhandledElements) {
    const given = namespaces[namespaceAmong(Object.keys(namespaces), element) ?? ''];
    const namespace = typeof given === 'function' ? await given() : given;
    if (namespace && 'elements' in namespace) described.push(DescribedElement.among(namespace.elements, element));
  }
  return described.filter((each) => each !== undefined);
}

export function namesRegisteredBy(element: DescribedElement): string[] {
  const ids = attributesOfKind('id', element).map(({ text }) => text);
  return [...ids, ...withChildren(element).flatMap(({ description }) => description.registers ?? [])];
}

export function missingReferences(element: DescribedElement, { catalog }: Linker): Diagnostic[] {
  return attributesOfKind('reference', element)
    .filter(({ text }) => !catalog.holderOf(text))
    .map(({ text, at }) => {
      const hint = didYouMean(text, catalog.registry.getBeanDefinitionNames());
      return error('missing-bean', at, { message: `no bean is named "${text}"`, subject: text, hint });
    });
}

/** Only warnings, since the element is not going to load them. */
export async function missingClasses(element: DescribedElement, { classes }: Linker): Promise<Diagnostic[]> {
  const faults: Diagnostic[] = [];
  for (const { text, at } of attributesOfKind('class', element)) {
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

/** Without those that wait for a placeholder's value or an expression's. */
function attributesOfKind(wanted: AttributeKind, outer: DescribedElement): { text: string; at: Place | undefined }[] {
  return withChildren(outer).flatMap((element) =>
    [...element.attributes].flatMap(([name, { kind }]) => {
      const text = kind === wanted ? element.text(name) : undefined;
      return text === undefined || /[$#]\{/.test(text) ? [] : { text, at: element.placeOf(name) };
    }),
  );
}

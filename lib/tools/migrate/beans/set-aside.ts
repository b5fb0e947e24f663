// Takes what cannot run out of a document, and leaves stand-ins for the beans that it defined.
import type { Entry, ForeignAttribute, ForeignElement } from '../../../core/definitions/document.js';
import { copyPlaces, placeOf } from '../../../core/definitions/places.js';
import { isPlainObject } from '../../../core/definitions/plain-data.js';
import { warning } from '../../../core/diagnostics/diagnostic.js';
import { childElements, localName, namespaceOf } from '../../../core/formats/foreign.js';
import { BEANS_NAMESPACE } from '../../../core/formats/namespaces.js';
import { isList } from '../../../core/formats/records.js';
import { adviceOnElement } from '../advice.js';
import type { MigratedFile } from '../input/migrated-files.js';
import { attributeOf, isElement, slotsIn, withComment, type DocumentNode } from './document-edits.js';
import { standIn } from './stand-ins.js';
import type { Workspace } from '../workspace.js';

/** Where an entry is. */
export interface EntryLocation {
  readonly file: MigratedFile;
  readonly profile: string | undefined;
  readonly workspace: Workspace;
}

/** Gives what takes the element's place among the beans. `reason` is for an element whose handler refused it. */
export function setAsideElement(element: ForeignElement, site: EntryLocation, reason?: string): Entry[] {
  keep(element, site, reason);
  const id = attributeOf(element, 'id');
  return id ? [standIn(id, `<${element.$element}>`)] : [];
}

/** For the parts of an entry that no handler takes: a value becomes a stand-in, and a decoration goes. */
export function setAsideParts(
  entry: Entry,
  parts: readonly (ForeignElement | ForeignAttribute)[],
  site: EntryLocation,
): void {
  const starts = new Set(parts.map((part) => placeOf(part)?.start));
  const isPart = (value: unknown): value is ForeignElement | ForeignAttribute =>
    isPlainObject(value) && (isElement(value) || '$attribute' in value) && starts.has(placeOf(value)?.start);
  const slots = slotsIn(entry).filter(({ value }) => isPart(value));
  const removals: (() => void)[] = [];
  for (const { holder, key, value, owner } of slots) {
    const part = value as ForeignElement | ForeignAttribute;
    const isRaw = isElement(owner);
    const isDecoration = isRaw ? localName(owner) === 'bean' : owner?.extensions === holder;
    if ('$element' in part) keep(part, site);
    else keepAttribute(part, entry, site);
    const isChild = isRaw && '$element' in part && namespaceOf(owner) === namespaceOf(part);
    if ((isDecoration || isChild) && isList(holder)) removals.unshift(() => remove(holder, Number(key), owner!));
    else if ('$element' in part)
      holder[key] = isRaw ? rawStandIn(part) : { $bean: standIn(undefined, `<${part.$element}>`) };
  }
  for (const removal of removals) removal();
}

/** An advisor whose advice is a stand-in would make every method that it matches throw. */
export function setAsideAdvisors(
  config: ForeignElement,
  canRun: (advice: string) => boolean,
  site: EntryLocation,
): boolean {
  const isLost = (child: unknown): boolean =>
    isElement(child) && localName(child) === 'advisor' && !canRun(attributeOf(child, 'advice-ref') ?? '');
  const children = config.children ?? [];
  if (!children.some(isLost)) return false;
  const pointcuts = children.filter((child) => isElement(child) && localName(child) === 'pointcut');
  const lost = copyPlaces(config, { ...config, children: [...pointcuts, ...children.filter(isLost)] });
  keep(lost, site, 'its advice could not be migrated');
  Object.assign(config, { children: children.filter((child) => !isLost(child)) });
  return true;
}

/** The `<bean>` elements in an element of another namespace, but not those within them. */
export function beansWithin(element: ForeignElement): ForeignElement[] {
  return childElements(element).flatMap((child) =>
    localName(child) === 'bean' && namespaceOf(child) === BEANS_NAMESPACE ? [child] : beansWithin(child),
  );
}

function keep(element: ForeignElement, { file, profile, workspace }: EntryLocation, reason?: string): void {
  const hint = adviceOnElement(element, workspace.advice);
  const message = `<${element.$element}> ${reason ? `was set aside: ${reason}` : 'has no equivalent'}`;
  workspace.findings.push(warning('no-equivalent', placeOf(element), { message, subject: element.$element, hint }));
  file.setAside.push({ entry: withComment(copyPlaces(element, { ...element }), `TODO: ${hint}`), profile });
}

function keepAttribute(attribute: ForeignAttribute, entry: Entry, { workspace }: EntryLocation): void {
  const message = `${attribute.$attribute}="${attribute.value}" has no equivalent, and was taken off its bean`;
  const hint = `a handler for ${attribute.namespace} could give it its meaning again`;
  workspace.findings.push(warning('no-equivalent', placeOf(attribute) ?? placeOf(entry), { message, hint }));
}

function remove(list: readonly unknown[], index: number, owner: DocumentNode): void {
  (list as unknown[]).splice(index, 1);
  if (list.length === 0 && owner.extensions === list) delete owner.extensions;
}

/** Inside an element of another namespace, beans are kept as elements too. */
function rawStandIn(element: ForeignElement): ForeignElement {
  const { class: className, args } = standIn(undefined, `<${element.$element}>`);
  const argument = { $element: 'constructor-arg', attributes: { value: (args as string[])[0]! } };
  return {
    $element: 'bean',
    namespace: BEANS_NAMESPACE,
    attributes: { class: className as string },
    children: [argument],
  };
}

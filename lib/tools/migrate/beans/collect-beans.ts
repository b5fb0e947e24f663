// Goes through all entries of all files once: what can run becomes a declaration, and the rest is set aside.
import type { Defaults, Entry, ForeignElement } from '../../../core/definitions/document.js';
import { toValue } from '../../../core/definitions/normalize.js';
import { placeOf } from '../../../core/definitions/places.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import { note } from '../../../core/diagnostics/diagnostic.js';
import { localName, valueOfElement } from '../../../core/formats/foreign.js';
import { prefixOf } from '../../../core/formats/namespaces.js';
import type { FlatDocument } from '../../convert/documents/flatten.js';
import type { MigratedFile } from '../input/migrated-files.js';
import { ProjectBeans, type ProjectBean } from './declared-beans.js';
import { attributeOf, elementsIn, groupsIn, isElement, isSpring, setEntries, withComment } from './document-edits.js';
import { interpretEntry } from './interpret-entry.js';
import { beansWithin, setAsideAdvisors, setAsideElement, setAsideParts, type EntryLocation } from './set-aside.js';
import { STAND_IN_CLASS } from './stand-ins.js';
import { deferDatabaseWork } from '../repairs/databases.js';
import type { Workspace } from '../workspace.js';
import { unportedPathOf } from '../output/write-configuration.js';

interface Level extends EntryLocation {
  readonly defaults: Defaults;
  /** Whether it is read when no profile is chosen. */
  readonly isActive: boolean;
}

export async function collectBeans(
  files: readonly MigratedFile[],
  starts: readonly MigratedFile[],
  workspace: Workspace,
): Promise<ProjectBeans> {
  const surveyor = new Surveyor(activeDocuments(starts, workspace));
  for (const file of files) {
    workspace.progress(`converting ${file.path}`);
    const level = { file, workspace, profile: undefined, defaults: {}, isActive: true };
    for (const document of file.documents) await surveyor.visit(document, level);
  }
  await surveyor.finish();
  return surveyor.declared;
}

class Surveyor {
  readonly declared = new ProjectBeans();
  readonly #active: ReadonlySet<FlatDocument>;
  /** These wait until it is known which advice can run. */
  readonly #aopConfigs: { config: ForeignElement; document: FlatDocument; level: Level }[] = [];

  constructor(active: ReadonlySet<FlatDocument>) {
    this.#active = active;
  }

  async visit(document: FlatDocument, outer: Level): Promise<void> {
    const profile = document.profile ?? outer.profile;
    const defaults = { ...outer.defaults, ...document.defaults };
    const level = { ...outer, profile, defaults, isActive: this.#active.has(document) };
    if (document.profile) this.declared.profiles.add(document.profile);
    const entries: Entry[] = [];
    for (const entry of document.beans) {
      if (isSpring(entry, 'aop', 'config')) this.#aopConfigs.push({ config: entry as ForeignElement, document, level });
      else if ('alias' in entry) this.declared.addAlias(entry.alias, entry.name, placeOf(entry));
      else if ('group' in entry) await this.visit(entry.group as FlatDocument, level);
      else if (!('import' in entry)) {
        entries.push(...(await this.#take(entry, level)));
        continue;
      }
      entries.push(entry);
    }
    if (document.profile && entries.length === 0 && outer.file.setAside.some((each) => each.profile === profile))
      withComment(document, `TODO: what this profile had is in ${unportedPathOf(outer.file)}`);
    setEntries(document, withoutRepeatedStandIns(entries));
  }

  async finish(): Promise<void> {
    const canRun = (name: string): boolean =>
      this.declared.named(name).some(({ definition }) => definition.class !== STAND_IN_CLASS);
    for (const { config, document, level } of this.#aopConfigs) {
      const isEmptied =
        setAsideAdvisors(config, canRun, level) &&
        !config.children?.some((child) => isElement(child) && localName(child) !== 'pointcut');
      const replacement = isEmptied ? [] : await this.#take(config, level);
      setEntries(
        document,
        document.beans.flatMap((entry) => (entry === config ? replacement : [entry])),
      );
    }
  }

  /** Gives what stays in the entry's place. */
  async #take(entry: Entry, level: Level): Promise<Entry[]> {
    const { workspace, defaults, file, isActive, profile } = level;
    if (isSpring(entry, 'context', 'component-scan')) {
      return this.#takeAll(this.#setAside(entry as ForeignElement, level), level);
    }
    const kinds = workspace.java
      ? []
      : [
          ['context', 'annotation-config'],
          ['tx', 'annotation-driven'],
        ];
    if ([...kinds, ['aop', 'aspectj-autoproxy']].some(([namespace, name]) => isSpring(entry, namespace!, name!))) {
      const message = `<${(entry as ForeignElement).$element}> is kept, but the generated classes have no annotations`;
      const hint = 'as you port a class, give it the decorators of the same names';
      workspace.findings.push(note('migration-change', placeOf(entry), { message, hint }));
    }
    elementsIn(entry).forEach(modernise);
    deferDatabaseWork(entry, workspace);
    let meaning = await interpretEntry(entry, defaults, workspace);
    if (isElement(entry) && (meaning.errors.length > 0 || meaning.unhandled.some((each) => isSame(each, entry)))) {
      return this.#takeAll(this.#setAside(entry, level, meaning.errors[0]?.message), level);
    }
    if (meaning.unhandled.length > 0) {
      setAsideParts(entry, meaning.unhandled, level);
      for (const part of meaning.unhandled) if ('$element' in part) this.#noteContent(part, level);
      meaning = await interpretEntry(entry, defaults, workspace);
    }
    for (const named of meaning.definitions) this.declared.add({ ...named, entry, file, isActive, profile });
    return [entry];
  }

  async #takeAll(entries: readonly Entry[], level: Level): Promise<Entry[]> {
    const kept = [];
    for (const entry of entries) kept.push(...(await this.#take(entry, level)));
    return kept;
  }

  #setAside(element: ForeignElement, level: Level, reason?: string): Entry[] {
    this.#noteContent(element, level);
    return setAsideElement(element, level, reason);
  }

  /** The classes of the beans in an element that is set aside still have to be ported. */
  #noteContent(element: ForeignElement, { file, workspace }: Level): void {
    for (const each of elementsIn(element)) this.declared.lost.set(attributeOf(each, 'id') ?? '', element);
    for (const bean of beansWithin(element)) {
      try {
        const value = toValue(valueOfElement(bean), placeOf(bean));
        if (value.kind !== 'bean') continue;
        const name = value.id ?? `in <${element.$element}>`;
        const dormant: ProjectBean = {
          name,
          aliases: [],
          definition: value.definition,
          entry: bean,
          file,
          isActive: false,
        };
        this.declared.dormant.push(dormant);
      } catch (thrown) {
        workspace.findings.push(...diagnosticsOf(thrown).map((each) => ({ ...each, severity: 'warning' as const })));
      }
    }
  }
}

function activeDocuments(starts: readonly MigratedFile[], { environment, findings }: Workspace): Set<FlatDocument> {
  const active = new Set<FlatDocument>();
  const visit = (document: FlatDocument, file: MigratedFile): void => {
    try {
      if (active.has(document) || (document.profile?.trim() && !environment.acceptsProfiles(document.profile))) return;
    } catch (thrown) {
      return void findings.push(...diagnosticsOf(thrown));
    }
    active.add(document);
    for (const group of groupsIn(document)) visit(group, file);
    for (const entry of document.beans) visitFile(file.imports.get(entry));
  };
  const visitFile = (file: MigratedFile | undefined): void =>
    file?.documents.forEach((document) => visit(document, file));
  starts.forEach(visitFile);
  return active;
}

function isSame(part: object, entry: Entry): boolean {
  return part === entry || (placeOf(part) !== undefined && placeOf(part)?.start === placeOf(entry)?.start);
}

/** The reader does this for the beans' own elements, but not for those inside `<util:list>` and its like. */
function modernise(element: ForeignElement): void {
  const { local, ...others } = element.attributes ?? {};
  const isReference = /^(id)?ref$/.test(localName(element)) && /^(beans)?$/.test(prefixOf(element.$element));
  if (isReference && local !== undefined) Object.assign(element, { attributes: { ...others, bean: local } });
}

/** An element may override a bean of its own `<beans>`, which a plain bean may not. */
function withoutRepeatedStandIns(entries: readonly Entry[]): Entry[] {
  const isStandIn = (entry: Entry): boolean => 'class' in entry && entry.class === STAND_IN_CLASS;
  const idOf = (entry: Entry): string | undefined => ('id' in entry ? entry.id : undefined);
  const used = new Set(entries.filter((entry) => !isStandIn(entry)).map(idOf));
  return entries.filter((entry) => !isStandIn(entry) || (!used.has(idOf(entry)) && used.add(idOf(entry))));
}

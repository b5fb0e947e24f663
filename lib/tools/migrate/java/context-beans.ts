// The beans of one of the old application's contexts. The new project runs them all in one, so each context's names
// are kept apart from those of the others, and it is given only the beans that it could see.
import type { BeanSpec, Entry } from '../../../core/definitions/document.js';
import { placeOf } from '../../../core/definitions/places.js';
import { note, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { isList } from '../../../core/formats/records.js';
import type { FlatDocument } from '../../convert/documents/flatten.js';
import type { JavaClass, JavaMethodDeclaration } from '../../java/declarations.js';
import { REFERENCE_ATTRIBUTE } from '../../project/java/contexts/outline.js';
import { attributeOf, groupsIn, isElement, isSpring, setEntries, slotsIn } from '../beans/document-edits.js';
import type { MigratedFile } from '../input/migrated-files.js';

/** Where Java declares a bean. For a `@Bean` method, the class is the one that has the method. */
export interface JavaOrigin {
  readonly class: JavaClass;
  readonly method?: JavaMethodDeclaration;
}

const NAMING_KEYS = ['id', 'alias', 'aliases', '$ref', '$idref', 'factoryBean', 'dependsOn', 'parent'];

export class ContextBeans {
  readonly name: string;
  readonly parent: ContextBeans | undefined;
  /** Those that no earlier context has read. */
  readonly files = new Set<MigratedFile>();
  readonly origins = new Map<Entry, JavaOrigin>();
  /** The names of the beans that it has in common with an earlier context. */
  readonly shared = new Set<string>();
  /** Each name that an earlier context has too, to the one that it has now. */
  readonly renamed = new Map<string, string>();
  usesAnnotations = false;
  readonly #earlier: readonly ContextBeans[];
  /** Each name that its files define, to the profiles under which they do. */
  readonly #inFiles = new Map<string, Set<string>>();
  readonly #inJava = new Map<string, JavaOrigin>();

  constructor(name: string, parent: ContextBeans | undefined, earlier: readonly ContextBeans[]) {
    this.name = name;
    this.parent = parent;
    this.#earlier = earlier;
  }

  /** With all that it imports. Gives the files that are new to the application. */
  addFile(file: MigratedFile): MigratedFile[] {
    if (this.files.has(file)) return [];
    const isShared = this.#earlier.some(({ files }) => files.has(file));
    if (!isShared) this.files.add(file);
    for (const [entry, profile] of file.documents.flatMap((each) => entriesIn(each))) {
      this.usesAnnotations ||= ['annotation-config', 'component-scan'].some((each) => isSpring(entry, 'context', each));
      for (const name of namesOf(entry)) {
        if (isShared) this.shared.add(name);
        else this.#inFiles.set(name, (this.#inFiles.get(name) ?? new Set<string>()).add(profile));
      }
    }
    return [...(isShared ? [] : [file]), ...[...file.imports.values()].flatMap((each) => this.addFile(each))];
  }

  add(spec: BeanSpec, origin: JavaOrigin): void {
    this.origins.set(spec, origin);
    this.#inJava.set(spec.id!, origin);
  }

  /** As in Spring, a file's definition outranks Java's. A component that several contexts find is one bean. */
  isDefined(name: string, type: JavaClass | undefined, profile: string): boolean {
    if (type && this.#earlier.some((each) => each.#inJava.get(name)?.class === type)) this.shared.add(name);
    const profiles = this.#inFiles.get(name);
    return this.shared.has(name) || (profiles !== undefined && (profiles.has('') || profiles.has(profile)));
  }

  hasJavaBean(name: string): boolean {
    return this.#inJava.has(name);
  }

  /** The name by which the new project knows what this context meant. */
  nameFor(name: string): string {
    return this.renamed.get(name) ?? (this.#defines(name) ? name : (this.parent?.nameFor(name) ?? name));
  }

  /** Once all its beans are known. */
  keepNamesApart(findings: Diagnostic[]): void {
    const prefix = this.name.replace(/[^\w.-]/g, '');
    for (const name of [...this.#inFiles.keys(), ...this.#inJava.keys()]) {
      if (this.#earlier.some((each) => each.#defines(name))) this.renamed.set(name, `${prefix}.${name}`);
    }
    for (const [entry] of [...this.files].flatMap(({ documents }) => documents.flatMap((each) => entriesIn(each)))) {
      for (const name of namesOf(entry).filter((each) => this.renamed.has(each))) {
        const message = `"${name}" of the context ${this.name} is now "${this.renamed.get(name)}"`;
        findings.push(note('migration-change', placeOf(entry), { message, hint: 'another context has that name too' }));
      }
      if (this.#earlier.length > 0) this.#rename(entry);
    }
    for (const file of this.files) for (const document of file.documents) this.#dropSharedImports(document, file);
  }

  /** A file that is read twice would define its nameless beans twice. */
  #dropSharedImports(document: FlatDocument, file: MigratedFile): void {
    const isOwn = (entry: Entry): boolean => this.files.has(file.imports.get(entry) ?? file);
    setEntries(document, document.beans.filter(isOwn));
    for (const group of groupsIn(document)) this.#dropSharedImports(group, file);
  }

  #defines(name: string): boolean {
    return this.#inFiles.has(name) || this.#inJava.has(name);
  }

  #rename(entry: Entry): void {
    const { id } = entry as BeanSpec;
    for (const { holder, key, value, owner } of slotsIn(entry)) {
      const isAttribute = isElement(owner) && (REFERENCE_ATTRIBUTE.test(key) || /^(id|conversion-service)$/.test(key));
      const isName = NAMING_KEYS.includes(key) && owner?.properties !== holder && owner?.args !== holder;
      if (!isAttribute && !isName && owner?.lookupMethods !== holder && !(key === 'name' && 'alias' in holder))
        continue;
      const isInParent = (key === '$ref' && holder.$parent === true) || (key === 'parent' && value === id);
      const context = isInParent ? this.parent : this;
      if (!context) continue;
      const rename = (name: unknown): unknown => (typeof name === 'string' ? context.nameFor(name) : name);
      holder[key] = isList(value) ? value.map(rename) : rename(value);
      if (isInParent) delete holder.$parent;
    }
  }
}

/** Each with the profile that it is under, which is empty for none. */
function entriesIn(document: FlatDocument, outer = ''): (readonly [Entry, string])[] {
  const profile = document.profile ?? outer;
  return document.beans.flatMap((entry) =>
    'group' in entry ? entriesIn(entry.group as FlatDocument, profile) : [[entry, profile] as const],
  );
}

function namesOf(entry: Entry): string[] {
  if (isElement(entry)) return [attributeOf(entry, 'id') ?? []].flat();
  if ('alias' in entry) return [entry.alias];
  const { id, aliases = [] } = entry as BeanSpec;
  return [id ?? [], aliases].flat();
}

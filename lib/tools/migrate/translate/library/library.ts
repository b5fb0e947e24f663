// Turns the tables of what is known of the JDK and other libraries into types.
import type { LibraryMethod, LibraryType, ResolvedType } from '../model/model.js';
import { ANY, BOXES, isPrimitive, named, VOID } from '../model/types.js';
import { COLLECTIONS } from './collections.js';
import { EXCEPTIONS } from './exceptions.js';
import { JAVA_LANG } from './java-lang.js';
import type { LibraryTable } from './library-table.js';
import { OTHER_LIBRARIES } from './other-libraries.js';
import { SQL } from './sql.js';
import { WEB } from './web.js';

const TABLE: LibraryTable = { ...JAVA_LANG, ...COLLECTIONS, ...EXCEPTIONS, ...SQL, ...WEB, ...OTHER_LIBRARIES };

export class Library {
  readonly #types = new Map<string, ResolvedType & { library: LibraryType }>();
  readonly #byFullName = new Map<string, ResolvedType>();

  constructor() {
    const entries = Object.entries(TABLE).map(([head, entry]) => {
      const [name, ...names] = head.match(/\w+/g)!;
      const variables = names.map((each): ResolvedType => ({ name: each, args: [], bound: ANY }));
      const { written = 'unknown', isFunction = false } = entry;
      const library: LibraryType = { variables, written, isFunction, supertypes: [], methods: [] };
      const type = { name, args: [], library };
      this.#types.set(name, type);
      for (const each of entry.names.split(' ')) this.#byFullName.set(each.replace('*', name), type);
      return { entry, library };
    });
    for (const { entry, library } of entries) {
      for (const variable of library.variables) variable.bound = this.type('Object');
      library.supertypes.push(...this.#parse(entry.parents ?? '', library.variables));
      for (const [signature, template] of Object.entries(entry.members ?? {})) {
        library.methods.push(...this.#methods(signature, template, library));
      }
    }
  }

  type(name: string, ...args: ResolvedType[]): ResolvedType {
    return { ...this.#types.get(name)!, args };
  }

  /** `name` is full, or else from `java.lang` or behind a `*` import. */
  find(name: string, imports: readonly string[]): ResolvedType | undefined {
    const starts = [
      '',
      'java.lang.',
      ...imports.filter((each) => each.endsWith('.*')).map((each) => each.slice(0, -1)),
    ];
    return starts.map((start) => this.#byFullName.get(start + name.replaceAll('$', '.'))).find(Boolean);
  }

  boxed(type: ResolvedType): ResolvedType {
    const box = isPrimitive(type) && [...BOXES].find(([, primitive]) => primitive === type.name);
    return box ? this.type(box[0]) : type;
  }

  #methods(signature: string, template: string, owner: LibraryType): LibraryMethod[] {
    const [, isStatic, own = '', names, list, result] = /^(static )?(?:<(.*?)> )?([\w.|]+)\((.*)\): (.*)$/.exec(
      signature,
    )!;
    const variables = (own.match(/\w+/g) ?? []).map((name) => ({ name, args: [], bound: this.type('Object') }));
    const inScope = [...variables, ...owner.variables];
    const parameters = this.#parse(list!.replace('...', '[]'), inScope);
    const shared = { variables, parameters, isRest: list!.endsWith('...'), returns: this.#parse(result!, inScope)[0]! };
    return names!.split('|').map((javaName) => {
      return { ...shared, javaName, isStatic: Boolean(isStatic), template: template.replaceAll('$name', javaName) };
    });
  }

  #parse(text: string, variables: readonly ResolvedType[]): ResolvedType[] {
    const tokens: string[] = text.match(/\w+|\[]|[<>?]/g) ?? [];
    const list = (): ResolvedType[] => {
      const types: ResolvedType[] = [];
      for (let token = tokens.shift(); token !== undefined && token !== '>'; token = tokens.shift()) {
        if (token === '<') types.push({ ...types.pop()!, args: list() });
        else if (token === '[]') types.push(named('[]', types.pop()!));
        else if (token === '?' || token === 'void') types.push(token === '?' ? ANY : VOID);
        else types.push(variables.find(({ name }) => name === token) ?? this.#types.get(token) ?? named(token));
      }
      return types;
    };
    return list();
  }
}

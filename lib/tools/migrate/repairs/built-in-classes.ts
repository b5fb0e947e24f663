import { ClassRegistry } from '../../../core/classes/registry/class-registry.js';
import { Reflector } from '../../../core/classes/reflection/reflector.js';
import type { Type } from '../../../core/classes/types/type.js';
import type { Class } from '../../../core/definitions/document.js';
import { isPlainObject } from '../../../core/definitions/plain-data.js';
import { warning } from '../../../core/diagnostics/diagnostic.js';
import { classesOf, type ExtensionOptions } from '../../../assembly/extensions.js';
import type { ProjectBeans } from '../beans/declared-beans.js';
import { nodeOf, withComment, type DocumentNode } from '../beans/document-edits.js';
import { withInnerBeans } from '../beans/interpret-entry.js';
import type { Placeholders } from '../properties/placeholders.js';
import { sampleOf } from '../properties/samples.js';
import type { Workspace } from '../workspace.js';

/** The classes that come with Beanwire. */
export class BuiltInClasses {
  readonly #classes: ReadonlyMap<string, unknown>;
  readonly #reflector = new Reflector(new ClassRegistry());

  private constructor(classes: ReadonlyMap<string, unknown>) {
    this.#classes = classes;
  }

  static async load(options: ExtensionOptions): Promise<BuiltInClasses> {
    const modules = await Promise.all(classesOf(options).map(({ load }) => load()));
    return new BuiltInClasses(new Map(modules.flatMap((twins) => Object.entries(twins))));
  }

  has(name: string): boolean {
    return this.#classes.has(name);
  }

  /** `none` only where the twin surely lacks the property. */
  kindOfProperty(name: string, property: string): Type['kind'] | 'none' {
    const twin = this.#classes.get(name) as Class;
    const declared = this.#reflector.property(this.#reflector.typeOfClass(twin), property);
    if (declared) return declared.type.kind;
    try {
      return property in (Reflect.construct(twin, []) as object) ? 'unknown' : 'none';
    } catch {
      return 'unknown';
    }
  }
}

/** A twin has only the settings that mean something in Node. Any other is taken off, since it would stop the start. */
export function fitToTwins(
  declared: ProjectBeans,
  twins: BuiltInClasses,
  placeholders: Placeholders,
  { findings }: Workspace,
): void {
  for (const { entry, definition: outer } of declared.declarations) {
    for (const written of withInnerBeans(outer)) {
      const { class: className, factoryMethod } = declared.merged(written).at(-1)!;
      for (const { type, value } of written.args)
        if (type && value.kind === 'text') placeholders.improveGuess(value.text, sampleOf(type));
      const [first] = written.args;
      if (first?.value.kind === 'text') placeholders.improveGuess(first.value.text, sampleOf(String(className)));
      if (typeof className !== 'string' || factoryMethod || className.startsWith('java.') || !twins.has(className))
        continue;
      for (const { name, value, at } of written.properties.filter((each) => !/[.[]/.test(each.name))) {
        const kind = twins.kindOfProperty(className, name);
        const text = value.kind === 'text' ? value.text : undefined;
        if (kind === 'number' || kind === 'boolean') placeholders.improveGuess(text, kind === 'number' ? '0' : 'false');
        const bean = kind === 'none' ? nodeOf(entry, written) : undefined;
        if (!isPlainObject(bean?.properties)) continue;
        const properties = bean.properties as DocumentNode;
        withComment(bean, `TODO: it also had ${name}: ${JSON.stringify(properties[name])}`);
        delete properties[name];
        const message = `the property "${name}" was taken off, since the twin of ${className} lacks it`;
        findings.push(
          warning('no-equivalent', at, {
            message,
            subject: name,
            hint: 'if it matters, put a class of your own in its place',
          }),
        );
      }
    }
  }
}

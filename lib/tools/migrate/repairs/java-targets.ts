// What Spring did by the Java declaration of a property or an argument, where the translated class does not show it.
import type { Definition, Value } from '../../../core/definitions/definition.js';
import { capitalized, simpleNameOf, type JavaClass, type JavaType } from '../../java/declarations.js';
import type { JavaSources } from '../../java/java-sources.js';
import type { ProjectBeans } from '../beans/declared-beans.js';
import { replaceText } from '../beans/document-edits.js';
import { withInnerBeans } from '../beans/interpret-entry.js';
import type { Drafts } from '../classes/drafts.js';
import { memberName, parameterName, quoted } from '../classes/names.js';
import type { Placeholders } from '../properties/placeholders.js';
import { sampleOf } from '../properties/samples.js';

interface ClassNeeds {
  /** The properties that may be given null, each with its Java type. */
  readonly nullable: Map<string, string>;
  /** As source text, where an argument may be null. */
  argumentTypes?: string;
  readonly staticSetters: Set<string>;
}

const BOXED = /^(Integer|Long|Short|Byte|Float|Double|Boolean)$/;
const EMPTY_BY_DEFAULT = /^(\$\{[^{}:]+:)\}$/;

export class JavaTargets {
  readonly #java: JavaSources;
  readonly #drafts: Drafts;
  readonly #needs = new Map<string, ClassNeeds>();

  constructor(java: JavaSources, drafts: Drafts) {
    this.#java = java;
    this.#drafts = drafts;
  }

  learnFrom(declared: ProjectBeans, placeholders: Placeholders): void {
    for (const { entry, definition: outer } of declared.declarations) {
      for (const definition of withInnerBeans(outer).flatMap((each) => declared.merged(each))) {
        const type = definition.factoryMethod ? undefined : this.#java.find(String(definition.class));
        if (!type || type.isLibrary) continue;
        this.#learn(definition, type, (value, target) => {
          if (value.kind !== 'text') return value.kind === 'constant' && value.value === null;
          placeholders.improveGuess(value.text, sampleOf(target.name));
          if (simpleNameOf(target.name) === 'Class') this.#drafts.named(placeholders.resolve(value.text).trim());
          // Spring reads empty text as null.
          if (BOXED.test(target.name) && EMPTY_BY_DEFAULT.test(value.text))
            replaceText(entry, value.text, value.text.replace(EMPTY_BY_DEFAULT, '$1#{null}}'));
          return /#\{\s*null\s*\}/.test(value.text) || EMPTY_BY_DEFAULT.test(value.text);
        });
      }
    }
  }

  /** As source text. */
  membersOf({ name }: JavaClass): string[] {
    const { nullable = [], argumentTypes, staticSetters = [] } = this.#needs.get(name) ?? {};
    const properties = Array.from(nullable, ([property, type]) => `${memberName(property)}: ${quoted(type)}`).join(
      ', ',
    );
    const types = [argumentTypes && `args: { ${argumentTypes} }`, properties && `properties: { ${properties} }`].filter(
      Boolean,
    );
    return [
      ...(types.length > 0
        ? [`/** These may be given null. */\nstatic beanTypes: object = { ${types.join(', ')} };`]
        : []),
      ...Array.from(
        staticSetters,
        (setter) =>
          `/** Spring sets a property by a static setter too. */\n${setter}(value: unknown): void {\n` +
          `  Reflect.get(this.constructor, '${setter}')(value);\n}`,
      ),
    ];
  }

  /** `visit` tells whether the value may be null. */
  #learn({ properties, args }: Definition, type: JavaClass, visit: (value: Value, target: JavaType) => boolean): void {
    const needs: ClassNeeds = this.#needs.get(type.name) ?? { nullable: new Map(), staticSetters: new Set() };
    this.#needs.set(type.name, needs);
    const { classes } = this.#java.lineageOf(type);
    const isNullable = (value: Value, target: JavaType): boolean => visit(value, target) && BOXED.test(target.name);
    for (const { name, value } of properties) {
      const setter = classes
        .flatMap(({ methods }) => methods)
        .find((each) => each.name === `set${capitalized(name)}` && each.parameters.length === 1);
      const target =
        setter?.parameters[0] ?? classes.flatMap(({ fields }) => fields).find((each) => each.name === name);
      if (setter?.modifiers.has('static')) needs.staticSetters.add(setter.name);
      if (target && isNullable(value, target.type)) needs.nullable.set(name, target.type.name);
    }
    const [{ parameters } = { parameters: [] }, another] = type.constructors;
    const nullable = args.flatMap(({ name, index, value }, position) => {
      const parameter = parameters.find((each) => each.name === name) ?? parameters[index ?? position];
      return parameter && !another && isNullable(value, parameter.type) ? parameter : [];
    });
    if (nullable.length === 0) return;
    const typeOf = ({ name, dimensions }: JavaType): string =>
      dimensions === 0 && (BOXED.test(name) || /^[a-z]+$/.test(name)) ? quoted(name) : 'undefined';
    needs.argumentTypes = parameters.map((each) => `${parameterName(each.name)}: ${typeOf(each.type)}`).join(', ');
  }
}

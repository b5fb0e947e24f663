import type { Definition } from '../../../../core/definitions/definition.js';
import { valuesOf } from '../../../../core/definitions/walk.js';
import type { ProjectBeans, ProjectBean } from '../../beans/declared-beans.js';
import { withInnerBeans } from '../../beans/interpret-entry.js';
import { UNKNOWN_PACKAGE } from '../../repairs/missing-beans.js';
import type { Placeholders } from '../../properties/placeholders.js';
import type { ProjectProperties } from '../../properties/project-properties.js';
import type { Drafts } from '../drafts.js';
import { typeOfTemplate } from './expression-uses.js';
import { ClassInference } from './inference.js';
import { pascalCase } from '../names.js';
import { draftsOf } from '../ts-type.js';
import { learnFromAspects, learnFromName, learnFromTasks, learnFromTwin } from './twin-uses.js';
import { typeOfValue } from './value-types.js';

/** Fills the drafts from all definitions of all profiles, and from the beans that were set aside. */
export function inferClasses(
  declared: ProjectBeans,
  drafts: Drafts,
  { placeholders, overrides }: ProjectProperties,
): void {
  const inference = new ClassInference(declared, drafts, placeholders);
  const declarations = [...declared.declarations, ...declared.dormant];
  const merged = (definition: Definition): readonly Definition[] => declared.merged(definition);
  const parents = new Set(
    declarations.flatMap(({ definition }) => withInnerBeans(definition).map(({ parent }) => parent)),
  );

  for (const value of declarations.flatMap(({ definition }) => valuesOf(definition))) {
    if (value.kind !== 'ref' || !value.name.startsWith('&')) continue;
    for (const draft of draftsOf(inference.typeOfName(value.name))) draft.isFactoryBean = true;
  }
  for (const { name, definition: outer } of declarations) {
    for (const written of withInnerBeans(outer)) {
      // A template is learnt from through its children, which may have other classes.
      if (written.abstract && parents.has(name)) continue;
      const [ownName, label] = written === outer ? [name, name] : [undefined, `(inside ${name})`];
      for (const definition of merged(written)) inference.learn(definition, ownName, label);
    }
  }
  for (const { key, value } of overrides) {
    const [, name = '', path = ''] = /^([^.]*)\.(.*)$/s.exec(key) ?? [];
    const property = { name: path, value: { kind: 'text', text: value, at: undefined }, at: undefined } as const;
    const target = declared.named(`scopedTarget.${name}`).length > 0 ? `scopedTarget.${name}` : name;
    for (const draft of draftsOf(inference.typeOfName(`&${target}`))) inference.setProperty(draft, property);
  }
  for (const { name, definition: outer } of declarations) {
    learnFromName(name, inference);
    for (const definition of withInnerBeans(outer).flatMap(merged)) {
      if (drafts.hasTwin(String(definition.class))) learnFromTwin(definition, inference);
    }
    // What a twin is given may name classes too.
    for (const value of valuesOf(outer)) {
      if (value.kind === 'typed') typeOfValue(value, inference);
      else if (value.kind === 'text') typeOfTemplate(placeholders.resolve(value.text), inference);
    }
  }
  for (const entry of new Set(declared.declarations.map((each) => each.entry))) {
    learnFromAspects(entry, inference);
    learnFromTasks(entry, inference);
  }
  for (const step of inference.later) step();
}

/** Resolves every text once, so that each missing property is known before any type is. */
export function findMissingProperties({ definition: outer, isActive }: ProjectBean, placeholders: Placeholders): void {
  for (const { class: className, scope, factoryMethod, places, at } of withInnerBeans(outer)) {
    const use = (text: string | undefined, fallback: (key: string) => string): unknown =>
      text && placeholders.resolve(text, { at: places.class ?? at, isActive, fallback });
    const isWhole = /^\$\{[^{}]*\}$/.test(String(className));
    use(className as string, (key) => (isWhole ? `${UNKNOWN_PACKAGE}.` : '') + pascalCase(key));
    use(scope, () => 'singleton');
    use(factoryMethod, () => 'create');
  }
  for (const value of valuesOf(outer))
    if (value.kind === 'text') placeholders.resolve(value.text, { at: value.at, isActive });
}

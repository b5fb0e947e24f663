// Defines each bean that the configuration needs and does not have, so that the project starts without it.
import type { Definition } from '../../../core/definitions/definition.js';
import type { BeanSpec, Entry } from '../../../core/definitions/document.js';
import { toDefinition } from '../../../core/definitions/normalize.js';
import { valuesOf } from '../../../core/definitions/walk.js';
import { warning } from '../../../core/diagnostics/diagnostic.js';
import type { Place } from '../../../core/diagnostics/source.js';
import { hasExpression, namesIn } from '../../../core/expression/template.js';
import type { ProjectBeans, ProjectBean } from '../beans/declared-beans.js';
import { templateOf } from '../classes/infer/expression-uses.js';
import { pascalCase } from '../classes/names.js';
import { attributeOf, elementsIn, withComment, type DocumentNode } from '../beans/document-edits.js';
import { groupedBy } from '../../grouping.js';
import { withInnerBeans } from '../beans/interpret-entry.js';
import type { ProjectProperties } from '../properties/project-properties.js';
import { isTurnedOn, textsOf } from '../properties/resources.js';
import { standIn, STAND_IN_CLASS } from '../beans/stand-ins.js';
import type { Workspace } from '../workspace.js';

/** The package of the classes that are made up for beans whose real class is not known. */
export const UNKNOWN_PACKAGE = 'unknown';

/** `members` is for a bean whose methods or properties the start itself uses, which a plain stand-in would refuse. */
type MissingBeanRole = 'value' | 'members' | 'parent';

interface MissingBeanUse {
  readonly name: string;
  readonly role: MissingBeanRole;
  readonly at: Place | undefined;
  readonly isActive: boolean;
}

const CONTAINER_BEANS =
  /^(environment|system(Properties|Environment)|messageSource|applicationEventMulticaster|lifecycleProcessor)$/;

/** Gives the entries that are to come before all others, so that a real definition overrides its stand-in. */
export function supplyMissingBeans(
  declared: ProjectBeans,
  properties: ProjectProperties,
  { findings, environment }: Workspace,
): Entry[] {
  for (const [alias, { name, at }] of declared.aliases) {
    for (const text of [alias, name])
      properties.placeholders.resolve(text, { at, isActive: true, fallback: (key) => key });
  }
  const needs = [
    ...declared.declarations.flatMap((declaration) => needsOf(declaration, properties)),
    ...[...declared.aliases.values()].map(({ name, at }): MissingBeanUse => ({
      name,
      at,
      role: 'value',
      isActive: false,
    })),
    ...properties.overrides
      .filter(({ key, configurer }) => key.includes('.') && !isTurnedOn(configurer, 'ignoreInvalidKeys'))
      .map(({ key, configurer }): MissingBeanUse => ({
        name: key.split('.')[0]!,
        role: 'members',
        at: configurer.at,
        isActive: true,
      })),
  ];
  const byName = groupedBy(needs, ({ name }) => declared.beanName(name));

  const always: Entry[] = [];
  const withoutProfile: Entry[] = [];
  for (const [name, uses] of byName) {
    if (name === '' || CONTAINER_BEANS.test(name)) continue;
    const existing = declared.named(name);
    const needsClass = uses.some(({ role }) => role !== 'value');
    if (needsClass) existing.filter(isStandIn).forEach((each) => giveClass(each, specFor(name, uses, '')));
    if (existing.some(({ isActive }) => isActive) || (existing.length > 0 && !uses.some(({ isActive }) => isActive)))
      continue;

    const lost = declared.lost.get(name);
    const origin =
      existing.length > 0
        ? 'a bean that only some profiles define'
        : lost
          ? `a part of <${lost.$element}>`
          : 'a bean that no migrated file defines';
    const spec = specFor(name, uses, origin);
    (existing.length > 0 ? withoutProfile : always).push(spec);
    declared.add({ name, aliases: [], definition: toDefinition(spec), entry: spec, file: undefined, isActive: true });
    const hint = existing.length > 0 ? 'start with --profile' : 'define it, and delete the stand-in';
    findings.push(warning('stand-in', uses[0]!.at, { message: `"${name}" is ${origin}`, subject: name, hint }));
  }
  const profile = environment.getDefaultProfiles().join(',');
  return [...always, ...(withoutProfile.length > 0 ? [{ group: { profile, beans: withoutProfile } }] : [])];
}

function isStandIn({ definition }: ProjectBean): boolean {
  return definition.class === STAND_IN_CLASS;
}

function giveClass({ entry, definition }: ProjectBean, spec: BeanSpec): void {
  delete (entry as DocumentNode).args;
  Object.assign(entry, spec);
  Object.assign(definition, toDefinition(spec));
}

function specFor(name: string, uses: readonly MissingBeanUse[], origin: string): BeanSpec {
  if (uses.every(({ role }) => role === 'value')) return standIn(name, origin);
  const isAbstract = uses.every(({ role }) => role === 'parent');
  const spec = { id: name, class: `${UNKNOWN_PACKAGE}.${pascalCase(name)}`, ...(isAbstract && { abstract: true }) };
  return withComment(spec, `TODO: a stand-in for ${origin}; its class is made up`);
}

function needsOf({ definition, entry, isActive }: ProjectBean, { placeholders }: ProjectProperties): MissingBeanUse[] {
  const needs: MissingBeanUse[] = [];
  const add = (written: string | undefined, role: MissingBeanRole, at: Place | undefined): void => {
    const name = written && placeholders.resolve(written, { at, isActive, fallback: (key) => key });
    if (name && !hasExpression(name)) needs.push({ name, role: name.startsWith('&') ? 'members' : role, at, isActive });
  };
  for (const each of withInnerBeans(definition)) addNamed(each, add);
  for (const value of valuesOf(definition)) {
    if (value.kind === 'ref' || value.kind === 'idref') add(value.name, 'value', value.at);
    const text = value.kind === 'text' ? value.text : value.kind === 'ref' ? value.name : '';
    const template = templateOf(placeholders.resolve(text));
    for (const { name } of template ? namesIn(template).beans : []) {
      add(name, /^#\{\s*@?\w+\s*\}$/.test(text) ? 'value' : 'members', value.at);
    }
  }
  for (const element of elementsIn(entry).filter(({ $element }) => /\baspect$/.test($element))) {
    add(attributeOf(element, 'ref'), 'members', definition.at);
  }
  return needs;
}

/** The beans that a definition names otherwise than by a reference. */
function addNamed(
  definition: Definition,
  add: (name: string | undefined, role: MissingBeanRole, at: Place | undefined) => void,
): void {
  const { parent, factoryBean, dependsOn, overrides, properties, places } = definition;
  add(parent, 'parent', places.parent);
  add(factoryBean, 'members', places.factoryBean);
  for (const { name, at } of dependsOn) add(name, 'value', at);
  for (const { bean, at } of overrides) add(bean, 'value', at);
  if (!/^org\.springframework\.(beans|aop)\./.test(String(definition.class))) return;
  for (const { name, value, at } of properties) {
    if (/^(target(Object|BeanName|Source)|advice|pointcut)$/.test(name) && 'name' in value)
      add(value.name, 'members', at);
  }
  for (const { text, at } of textsOf(definition, 'targetBeanName', 'targetName', 'interceptorNames')) {
    for (const name of text.split(',')) if (!name.endsWith('*')) add(name.trim(), 'members', at);
  }
}

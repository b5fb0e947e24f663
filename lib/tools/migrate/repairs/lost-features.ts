// Changes to definitions that ran in Spring only thanks to something that is not migrated.
import type { Definition } from '../../../core/definitions/definition.js';
import { placeOf } from '../../../core/definitions/places.js';
import { valuesOf } from '../../../core/definitions/walk.js';
import { note } from '../../../core/diagnostics/diagnostic.js';
import type { ProjectBeans } from '../beans/declared-beans.js';
import { isClassName, parameterName, pascalCase } from '../classes/names.js';
import {
  isElement,
  nodeOf,
  slotsIn,
  withComment,
  type DocumentNode,
  type DocumentMember,
} from '../beans/document-edits.js';
import { withInnerBeans } from '../beans/interpret-entry.js';
import type { Placeholders } from '../properties/placeholders.js';
import { propertyValue } from '../properties/resources.js';
import type { Workspace } from '../workspace.js';

const DEFAULT_PACKAGE = 'app';
const BUILT_IN_SCOPES = ['', 'singleton', 'prototype', 'request', 'session'];

/** A scope that a library or a servlet container registered becomes `request`, which any code can open. */
export function replaceLostScopes(declared: ProjectBeans, { findings }: Workspace): void {
  const known = new Set([
    ...BUILT_IN_SCOPES,
    ...declared.declarations.flatMap(({ definition }) => threadScopesOf(definition)),
  ]);
  const isLost = ({ scope = '' }: Definition): boolean => !known.has(scope) && !scope.includes('${');
  for (const { name, entry, definition: outer } of declared.declarations) {
    for (const definition of withInnerBeans(outer)) {
      const node = definition === outer ? (entry as DocumentNode) : nodeOf(entry, definition);
      if (!node) continue;
      if (isLost(definition)) {
        const { scope, places, at } = definition;
        if (isElement(node)) Object.assign(node, { attributes: { ...node.attributes, scope: 'request' } });
        else Object.assign(withComment(node, `TODO: its scope was "${scope}"`), { scope: 'request' });
        const bean = definition === outer ? `"${name}"` : `a bean inside "${name}"`;
        const message = `${bean} had the scope "${scope}", and now has "request"`;
        const hint = 'open a request scope around each unit of work, or register a scope of your own';
        findings.push(note('migration-change', places.scope ?? at, { message, hint }));
      }
      if (declared.merged(definition).some(isLost) && !definition.abstract && !isElement(node)) addScopedProxy(node);
    }
  }
}

/** A singleton can hold a short-lived bean only through a proxy, which Spring Batch, for one, adds unasked. */
function addScopedProxy(bean: DocumentNode): void {
  const extensions = (bean.extensions as unknown[] | undefined) ?? [];
  if (extensions.some((each) => isElement(each) && each.$element.endsWith('scoped-proxy'))) return;
  bean.extensions = [...extensions, { $element: 'aop:scoped-proxy' }];
}

/** All contexts are one now. A bean that asks for its namesake in the parent gets a name that a stand-in will take. */
export function replaceParentReferences(declared: ProjectBeans, { findings }: Workspace): void {
  for (const { name, entry, definition } of declared.declarations) {
    const renamed = (target: string): string => (target === name ? `${name}.inParent` : target);
    for (const { holder, key, value } of slotsIn(entry)) {
      if (key !== '$parent' || value !== true) continue;
      delete holder.$parent;
      holder.$ref = renamed(holder.$ref as string);
      const message = `a reference to the parent context now means "${holder.$ref as string}" in this one`;
      findings.push(note('migration-change', placeOf(holder), { message }));
    }
    for (const value of valuesOf(definition)) {
      if (value.kind === 'ref' && value.toParent) Object.assign(value, { name: renamed(value.name), toParent: false });
    }
    if (definition.parent === name)
      for (const each of [entry, definition]) Object.assign(each, { parent: renamed(name) });
  }
}

function threadScopesOf(definition: Definition): string[] {
  const scopes = propertyValue(definition, 'scopes');
  if (!String(definition.class).endsWith('.CustomScopeConfigurer') || !scopes || !('entries' in scopes)) return [];
  return scopes.entries.flatMap(([key, scope]) => {
    const className = scope.kind === 'bean' ? scope.definition.class : scope.kind === 'text' && scope.text;
    return key.kind === 'text' && String(className).endsWith('.SimpleThreadScope') ? [key.text] : [];
  });
}

/** A class needs a package to be found by, and a parameter cannot have a reserved word for its name. */
export function replaceUnusableNames(
  { declarations }: ProjectBeans,
  placeholders: Placeholders,
  { findings, java }: Workspace,
): void {
  for (const { entry, definition: outer } of declarations) {
    const slots = slotsIn(entry);
    for (const definition of withInnerBeans(outer)) {
      const { class: written, args, places, at } = definition;
      if (typeof written === 'string' && written !== '' && !isClassName(placeholders.resolve(written).trim())) {
        const inPackage = `${DEFAULT_PACKAGE}.${written}`;
        const name = isClassName(inPackage) ? inPackage : `${DEFAULT_PACKAGE}.${pascalCase(written)}`;
        for (const { holder, key, value } of slots) if (key === 'class' && value === written) holder.class = name;
        Object.assign(definition, { class: name });
        findings.push(
          note('migration-change', places.class ?? at, { message: `the class "${written}" is now "${name}"` }),
        );
      }
      if (definition.factoryMethod === 'prototype' && !definition.factoryBean && !java?.find(String(written))) {
        for (const { holder, key, value } of slots)
          if (/^factory-?method$/i.test(key) && value === 'prototype') holder[key] = 'prototype_';
        Object.assign(definition, { factoryMethod: 'prototype_' });
        findings.push(note('migration-change', at, { message: 'the static method "prototype" is now "prototype_"' }));
      }
      for (const arg of args) {
        if (arg.name === undefined || parameterName(arg.name) === arg.name) continue;
        renameArgument(slots, arg.name, parameterName(arg.name));
        const message = `the argument "${arg.name}" is now "${parameterName(arg.name)}", which TypeScript accepts`;
        findings.push(note('migration-change', arg.at, { message }));
      }
    }
  }
}

/** Many file systems ignore case. Java sources that are both there show that this one does not. */
export function separateNamesThatDifferInCase({ declarations }: ProjectBeans, { findings, java }: Workspace): void {
  const spellings = new Map<string, string[]>();
  for (const { entry, definition: outer } of declarations) {
    for (const definition of withInnerBeans(outer)) {
      const written = definition.class;
      if (typeof written !== 'string' || !isClassName(written)) continue;
      const alike = [...new Set([...(spellings.get(written.toLowerCase()) ?? []), written])];
      spellings.set(written.toLowerCase(), alike);
      if (alike[0] === written || java?.find(written)) continue;
      const name = `${written}_${alike.indexOf(written) + 1}`;
      for (const { holder, key, value } of slotsIn(entry))
        if (key === 'class' && value === written) holder.class = name;
      Object.assign(definition, { class: name });
      const message = `the class "${written}" is now "${name}", since it differs from "${alike[0]}" only in case`;
      findings.push(note('migration-change', definition.at, { message }));
    }
  }
}

function renameArgument(slots: readonly DocumentMember[], name: string, replacement: string): void {
  for (const { holder, key, value, owner } of slots) {
    const isRaw = key === 'name' && isElement(owner) && owner.$element.endsWith('constructor-arg');
    if ((key === '$name' || isRaw) && value === name) holder[key] = replacement;
    if (key === name && owner?.args === holder) {
      holder[replacement] = value;
      delete holder[name];
    }
  }
}

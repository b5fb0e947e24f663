import type { BeansDocument, Defaults, Entry } from '../../definitions/document.js';
import { locate, locateKey, placeOf } from '../../definitions/places.js';
import type { Writable } from '../../definitions/plain-data.js';
import { warning } from '../../diagnostics/diagnostic.js';
import { camelCase, setOwn } from '../records.js';
import { attributesOf, choiceOf, flagOf, isForXmlItself, isGiven, namesIn } from './attributes.js';
import { reportMissing, reportUnknownAttribute } from './attributes.js';
import { AUTOWIRE_MODES, BEAN_ATTRIBUTES, DEPENDENCY_CHECKS } from './bean-attributes.js';
import { openBean, openDescription } from './bean.js';
import { readConditions } from './conditions.js';
import { openForeign } from './foreign-element.js';
import {
  empty,
  FOREIGN,
  reportInvalid,
  skipped,
  type Attribute,
  type Frame,
  type StartTag,
  type ReadContext,
} from './frame.js';
import { namesOldContextSchema, withOldContextDefaults } from './schema-defaults.js';
import { asBeanTag, GIVEN_KINDS } from './given-values.js';

const CHILDREN = ['bean', 'import', 'alias', 'beans', 'description', 'bw:classes', 'bw:when', ...GIVEN_KINDS, FOREIGN];
const ATTRIBUTES = [
  'profile',
  'default-lazy-init',
  'default-merge',
  'default-autowire',
  'default-autowire-candidates',
  'default-dependency-check',
  'default-init-method',
  'default-destroy-method',
];

/** `<beans>`, at the root or nested. */
export function openBeans(
  tag: StartTag,
  context: ReadContext,
  done: (document: BeansDocument) => void,
  hasOldContext = namesOldContextSchema(tag),
): Frame {
  const document: Writable<BeansDocument> = locate({}, tag.at);
  for (const attribute of tag.attributes) readAttribute(attribute, tag, document, context);
  const entries: Entry[] = locate([], tag.at);
  const add = (entry: Entry): void => void entries.push(entry);

  return {
    tag,
    allows: CHILDREN,
    child(child, kind) {
      switch (kind) {
        case 'bean':
          return openBean(child, context, add);
        case 'bw:export':
        case 'bw:function':
        case 'bw:method': {
          const asBean = asBeanTag(child, kind, BEAN_ATTRIBUTES.keys(), context);
          return asBean ? openBean(asBean, context, add) : skipped(child);
        }
        case 'beans':
          return openBeans(child, context, (group) => add(locate({ group }, child.at)), hasOldContext);
        case 'description':
          return openDescription(child, document, context);
        case 'import':
          return readImport(child, context, add);
        case 'alias':
          return readAlias(child, context, add);
        case 'bw:when':
          return readConditions(child, document, context);
        case 'bw:classes':
          return readClasses(child, document, context);
        default:
          return openForeign(child, (element) => add(hasOldContext ? withOldContextDefaults(element) : element));
      }
    },
    close() {
      const groups = entries.splice(entries.findLastIndex((entry) => !('group' in entry)) + 1);
      if (entries.length > 0) document.beans = entries;
      if (groups.length > 0) document.groups = groups.flatMap((entry) => ('group' in entry ? [entry.group] : []));
      done(document);
    },
  };
}

function readAttribute(
  attribute: Attribute,
  tag: StartTag,
  document: Writable<BeansDocument>,
  context: ReadContext,
): void {
  const { value, at } = attribute;
  if (isForXmlItself(attribute)) return;
  if (attribute.namespace !== '') {
    const message = `"${attribute.name}" means nothing on <${tag.name}>, and is ignored as in Spring`;
    return void context.diagnostics.push(warning('ignored-setting', at, { message }));
  }
  const isKnown = ATTRIBUTES.includes(attribute.name);
  const name = isKnown ? attribute.name : reportUnknownAttribute(attribute, tag, ATTRIBUTES, context);
  if (name === 'profile') {
    // Spaces separate names, except inside an expression.
    if (value.trim() !== '') document.profile = /[&|(]/.test(value) ? value : namesIn(value).join(', ');
    locateKey(document, 'profile', at);
  } else if (name !== undefined) {
    const key = camelCase(name.slice('default-'.length)) as keyof Defaults;
    const setting = defaultOf(key, attribute, context);
    if (setting === undefined) return;
    locateKey(Object.assign((document.defaults ??= locate({}, at)), { [key]: setting }), key, at);
  }
}

function defaultOf(key: keyof Defaults, attribute: Attribute, context: ReadContext): string | boolean | undefined {
  if (key === 'lazyInit' || key === 'merge') return flagOf(attribute, context);
  if (key === 'autowire') return choiceOf(attribute, AUTOWIRE_MODES, context);
  return key === 'dependencyCheck' ? choiceOf(attribute, DEPENDENCY_CHECKS, context) : attribute.value;
}

function readImport(tag: StartTag, context: ReadContext, add: (entry: Entry) => void): Frame {
  const [resource] = attributesOf(tag, ['resource'], context);
  if (isGiven(resource, 'resource', tag, context)) {
    const entry = locate({ import: resource.value }, tag.at);
    locateKey(entry, 'import', resource.at);
    add(entry);
  }
  return empty(tag);
}

function readAlias(tag: StartTag, context: ReadContext, add: (entry: Entry) => void): Frame {
  const [name, alias] = attributesOf(tag, ['name', 'alias'], context);
  if (isGiven(name, 'name', tag, context) && isGiven(alias, 'alias', tag, context)) {
    const entry = locate({ alias: alias.value, name: name.value }, tag.at);
    locateKey(entry, 'alias', alias.at);
    locateKey(entry, 'name', name.at);
    add(entry);
  }
  return empty(tag);
}

function readClasses(tag: StartTag, document: Writable<BeansDocument>, context: ReadContext): Frame {
  const [name, path] = attributesOf(tag, ['package', 'path'], context);
  if (!name) reportMissing('package', tag, context);
  else if (isGiven(path, 'path', tag, context)) {
    const classes: Record<string, string> = (document.classes ??= locate({}, tag.at));
    if (Object.hasOwn(classes, name.value)) {
      const related = [{ message: 'it is first mapped here', at: placeOf(classes, name.value) }];
      reportInvalid(context, name.at, { message: `the package "${name.value}" is mapped twice`, related });
    }
    setOwn(classes, name.value, path.value);
    locateKey(classes, name.value, path.at);
  }
  return empty(tag);
}

// The type that one value shows its target to have.
import { namedType } from '../../../../core/classes/types/named-types.js';
import type { TypedValue, Value } from '../../../../core/definitions/definition.js';
import { hasExpression } from '../../../../core/expression/template.js';
import { typeOfTemplate } from './expression-uses.js';
import type { TypeFinder } from './type-finder.js';
import { jdkType } from '../java-types.js';
import { makeFromText } from '../members.js';
import { BOOLEAN, NULL, NUMBER, STRING, typeOfDraft, unionOf, UNKNOWN } from '../ts-type.js';
import type { TsType } from '../draft.js';

/** Digits under such a name are text that happens to have no letters yet. */
const TEXT_NAME =
  /(password|secret|token|version|name|label|title|prefix|suffix|code|zip|phone|key|pattern|separator|id)$/i;

/** `name` is that of the property or parameter. */
export function typeOfValue(value: Value, inference: TypeFinder, name = ''): TsType {
  const typeOf = (each: Value): TsType => typeOfValue(each, inference);
  switch (value.kind) {
    case 'text':
      return typeOfText(value.text, inference, name);
    case 'constant':
      return value.value === null ? NULL : typeOfText(JSON.stringify(value.value), inference, '');
    case 'typed':
      return typeOfTyped(value, inference);
    case 'ref':
      if (hasExpression(value.name)) typeOfTemplate(value.name, inference);
      return inference.typeOfName(value.name);
    case 'idref':
      return STRING;
    case 'bean':
      return inference.typeOfBean(value.definition, value.id);
    case 'list':
    case 'set':
      return { kind: value.kind === 'list' ? 'array' : 'set', of: unionOf(value.items.map(typeOf)) };
    case 'map': {
      const key = unionOf(
        value.entries.map(([each]) => (each.kind === 'text' && !hasExpression(each.text) ? STRING : typeOf(each))),
      );
      return { kind: 'map', key, of: unionOf(value.entries.map(([, each]) => typeOf(each))) };
    }
    case 'props':
      return { kind: 'record', of: STRING };
    case 'object':
      return { kind: 'record', of: UNKNOWN };
    case 'autowired':
      return unionOf([]);
    case 'export':
    case 'element':
      return UNKNOWN;
  }
}

function typeOfText(written: string, inference: TypeFinder, name: string): TsType {
  const text = inference.placeholders.resolve(written);
  if (hasExpression(text)) return typeOfTemplate(text, inference);
  // A value that was made up shows nothing.
  if (inference.placeholders.missingIn(written)?.isGuess) return STRING;
  if (text === 'true' || text === 'false') return BOOLEAN;
  const isNumber =
    /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(text) && (String(Number(text)) === text || /^-?\d+\.0$/.test(text));
  return isNumber && !(TEXT_NAME.test(name) && !/(valid|grid|paid)$/i.test(name)) ? NUMBER : STRING;
}

function typeOfTyped({ type: written, value }: TypedValue, inference: TypeFinder): TsType {
  const own = typeOfValue(value, inference);
  const name = inference.resolve(written);
  const element = name.replace(/(\[\])+$/, '');
  if (value.kind !== 'text' || hasExpression(value.text)) {
    const jdk = jdkType(name);
    if (jdk && !('of' in jdk)) return own === NULL ? unionOf([jdk, NULL]) : jdk;
    // The container converts to a type that is a class, unless the target is declared with it.
    inference.later.push(() => declareSubclasses(element, own, inference));
    return jdk && 'of' in own && jdk.kind !== own.kind ? jdk : own;
  }
  const draft = namedType(element) ? undefined : inference.drafts.named(element);
  if (draft) makeFromText(draft, inference.resolve(value.text));
  if (/^(java\.lang\.)?Class$/.test(name)) inference.drafts.named(inference.resolve(value.text));
  const type = draft ? typeOfDraft(draft) : (jdkType(element) ?? UNKNOWN);
  return element === name ? type : { kind: 'array', of: type };
}

/** A bean that is passed as a `Base` is one. */
function declareSubclasses(baseName: string, given: TsType, { drafts }: TypeFinder): void {
  const base = drafts.existing(baseName);
  for (const type of given.kind === 'union' ? given.members : ['of' in given ? given.of : given]) {
    if (base?.kind !== 'class' || type.kind !== 'class') continue;
    const top = type.draft.ancestry.at(-1)!;
    if (!type.draft.lineage.includes(base) && !base.lineage.includes(top)) (top.superclass = base).subclasses.push(top);
  }
}

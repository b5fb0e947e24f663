import type { ArgumentSpec, CallSpec, ValueSpec } from '../../definitions/document.js';
import { locate, locateKey, placeOf } from '../../definitions/places.js';
import type { Writable } from '../../definitions/plain-data.js';
import { error, warning } from '../../diagnostics/diagnostic.js';
import type { Place } from '../../diagnostics/source.js';
import { attributesOf, flagOf, isGiven } from './attributes.js';
import { descriptionAsComment, reportInvalid, skipped } from './frame.js';
import type { Attribute, Frame, StartTag, ReadContext } from './frame.js';
import { VALUE_CHILDREN, ValueHolder } from './holder.js';
import { inlineValue } from './properties.js';

type ArgumentTarget = Omit<Writable<ArgumentSpec>, '$value'>;

const ATTRIBUTES = ['value', 'ref', 'index', 'name', 'type'] as const;

/** The arguments of a constructor or a call, in the order in which Spring takes them. */
export class Arguments {
  readonly list: (ValueSpec | ArgumentSpec)[];
  readonly #context: ReadContext;
  /** The position in the list of the argument for each index or name. */
  #taken: Map<string | number, number> | undefined;

  constructor(at: Place | undefined, context: ReadContext) {
    this.list = locate([], at);
    this.#context = context;
  }

  /** `<constructor-arg>` or `<bw:arg>`. */
  open(tag: StartTag): Frame {
    const [value, ref, index, name, type] = attributesOf(tag, ATTRIBUTES, this.#context);
    let target: ArgumentTarget | undefined;
    if (index?.value) {
      const $index = this.#indexIn(index.value, index);
      if ($index === undefined) return skipped(tag);
      target = { $index };
    }
    if (name?.value) (target ??= {}).$name = name.value;
    if (type?.value) (target ??= {}).$type = type.value;
    const done = (read: ValueSpec, at: Place | undefined): void => this.add(read, at, target, tag);
    return new ValueHolder(tag, this.#context, target?.$name, done).withAttributes(value, ref);
  }

  /** `c:name="…"`, `c:_0="…"` or `c:_="…"`, each also with `-ref`. */
  addInline(attribute: Attribute): void {
    const [name, value] = inlineValue(attribute, this.#context);
    if (value === undefined) return;
    if (name === '_') return this.add(value, attribute.at);
    if (!name.startsWith('_')) return this.add(value, attribute.at, { $name: name }, attribute);
    const $index = this.#indexIn(name.slice(1), attribute);
    if ($index !== undefined) this.add(value, attribute.at, { $index }, attribute);
  }

  add(value: ValueSpec, at: Place | undefined, target?: ArgumentTarget, written?: StartTag | Attribute): void {
    let item: ValueSpec | ArgumentSpec = value;
    if (target) {
      item = locate({ ...target, $value: value }, written?.at);
      locateKey(item, '$value', at);
    }
    const position = this.#positionFor(target?.$index ?? target?.$name, written);
    if (position === undefined) return;
    this.list[position] = item;
    locateKey(this.list, position, at);
  }

  #positionFor(key: string | number | undefined, written: StartTag | Attribute | undefined): number | undefined {
    if (key === undefined) return this.list.length;
    const earlier = (this.#taken ??= new Map<string | number, number>()).get(key);
    if (earlier === undefined) {
      this.#taken.set(key, this.list.length);
      return this.list.length;
    }
    const details = {
      message: `the argument ${typeof key === 'number' ? `at index ${key}` : `"${key}"`} is given twice`,
      related: [{ message: 'it is first given here', at: placeOf(this.list, earlier) }],
    };
    // Spring lets a later element replace an earlier one of the same name, and refuses every other repeat.
    const isReplaced = typeof key === 'string' && written !== undefined && 'attributes' in written;
    const report = isReplaced ? warning('duplicate-key', written.at, details) : undefined;
    this.#context.diagnostics.push(report ?? error('duplicate-key', written?.at, details));
    return isReplaced ? earlier : undefined;
  }

  #indexIn(text: string, { at }: Attribute): number | undefined {
    if (/^\+?\d{1,9}$/.test(text)) return Number(text);
    reportInvalid(this.#context, at, { message: `an index must be a whole number from 0 up, not "${text}"` });
    return undefined;
  }
}

/** `<bw:call>`, whose children are `<bw:arg>` elements or bare values. */
export function openCall(tag: StartTag, context: ReadContext, done: (call: CallSpec) => void): Frame {
  const [method, chained] = attributesOf(tag, ['method', 'chain'], context);
  const chain = chained && flagOf(chained, context);
  if (!isGiven(method, 'method', tag, context)) return skipped(tag);
  const args = new Arguments(tag.at, context);
  return {
    tag,
    allows: ['bw:arg', ...VALUE_CHILDREN],
    child(child, kind) {
      if (kind === 'bw:arg') return args.open(child);
      if (kind === 'description') return descriptionAsComment(child, context);
      return context.openValue(child, undefined, context, (value, at) => args.add(value, at), kind);
    },
    close() {
      const call = locate(
        {
          method: method.value,
          ...(chain !== undefined && { chain }),
          ...(args.list.length > 0 && { args: args.list }),
        },
        tag.at,
      );
      locateKey(call, 'method', method.at);
      done(call);
    },
  };
}

// Spring's property editors: conversions for one BeanWrapper, chosen by type and by path.
import { failure } from '../../diagnostics/beans-error.js';
import { parsePropertyPath, type PathStep } from '../property-path.js';
import type { Reflector } from '../reflection/reflector.js';
import { isOpen, UNKNOWN, type Type } from '../types/type.js';
import { isMethod } from '../values.js';
import { entriesOf, itemsOf, splitAtCommas } from './collections.js';
import { isSame } from './converter-registry.js';
import { attempt } from './mismatch.js';

/** Text goes to `setAsText`, and any other value to `setValue` if there is one. `getValue` then gives the result. */
export interface PropertyEditor {
  setAsText(text: string): void;
  setValue?(value: unknown): void;
  getValue(): unknown;
}

interface Registration {
  readonly type: Type;
  readonly steps: readonly PathStep[] | undefined;
  readonly editor: PropertyEditor;
}

export class PropertyEditors {
  /** The one with the longest path first, and among equals the latest. */
  #registrations: readonly Registration[] = [];

  get isEmpty(): boolean {
    return this.#registrations.length === 0;
  }

  register(type: Type, path: string | undefined, editor: PropertyEditor): void {
    if (!isMethod(editor, 'setAsText') || !isMethod(editor, 'getValue') || (isOpen(type) && path === undefined)) {
      throw failure('invalid-argument', undefined, {
        message: 'an editor is registered for a type, a path or both, and has the methods setAsText and getValue',
      });
    }
    const all = [
      { type, steps: path === undefined ? undefined : parsePropertyPath(path), editor },
      ...this.#registrations,
    ];
    this.#registrations = all.sort((a, b) => (b.steps?.length ?? 0) - (a.steps?.length ?? 0));
  }

  find(type: Type, steps: readonly PathStep[], reflector: Reflector): PropertyEditor | undefined {
    const atPath = this.#registrations.find((each) => {
      if (!each.steps || !covers(each.steps, steps)) return false;
      // An editor of a whole list is not one of its items.
      if (isOpen(type)) return each.steps.length === steps.length || !('element' in each.type || 'key' in each.type);
      return (
        isOpen(each.type) ||
        isSame(each.type, type, reflector) ||
        reflector.fits(each.type, type) === 'yes' ||
        reflector.fits(type, each.type) === 'yes'
      );
    });
    const anywhere = this.#registrations.filter((each) => !each.steps && !isOpen(type));
    const forType =
      anywhere.find((each) => isSame(each.type, type, reflector)) ??
      anywhere.find((each) => reflector.fits(type, each.type) === 'yes');
    return (atPath ?? forType)?.editor;
  }

  /** Applies the editor of the value, or else those of its items. The result may still need conversion. */
  edit(value: unknown, type: Type, steps: readonly PathStep[], reflector: Reflector): unknown {
    const editor = this.find(type, steps, reflector);
    if (editor) return attempt(value, type, () => apply(editor, value));
    if (value === null || value === undefined) return value;
    const editEntry = (key: unknown, item: unknown): unknown =>
      this.edit(
        item,
        reflector.entryType(type, String(key)),
        [...steps, { kind: 'key', name: String(key) }],
        reflector,
      );

    if ('element' in type) {
      const isList = typeof value === 'string' && type.kind === 'array';
      const items = itemsOf(value) ?? (isList ? splitAtCommas(value) : [value]);
      const edited = items.map((item, index) => editEntry(index, item));
      return edited.every((item, index) => item === items[index]) ? value : edited;
    }
    const entries = (type.kind === 'map' || type.kind === 'record') && entriesOf(value);
    if (!entries) return value;
    const keyType = type.kind === 'map' ? type.key : UNKNOWN;
    const edited = entries.map(
      ([key, item]) => [this.edit(key, keyType, [], reflector), editEntry(key, item)] as const,
    );
    const isUnchanged = edited.every(([key, item], index) => key === entries[index]![0] && item === entries[index]![1]);
    return isUnchanged ? value : new Map(edited);
  }
}

/** A registered path may leave out any key, so `lines.text` covers `lines[2].text`. */
function covers(registered: readonly PathStep[], steps: readonly PathStep[]): boolean {
  let position = 0;
  for (const { kind, name } of steps) {
    if (registered[position]?.kind === kind && registered[position]!.name === name) position++;
    else if (kind === 'property') return false;
  }
  return position === registered.length;
}

function apply(editor: PropertyEditor, given: unknown): unknown {
  let value = given;
  if (typeof value !== 'string' && editor.setValue) {
    editor.setValue(value);
    value = editor.getValue();
    if (value !== given) return value;
  }
  const isTexts = Array.isArray(value) && value.every((item) => typeof item === 'string');
  if (typeof value !== 'string' && !isTexts) return value;
  editor.setAsText(String(value));
  return editor.getValue();
}

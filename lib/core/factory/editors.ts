import type { PropertyEditor } from '../classes/conversion/editors.js';
import type { Class } from '../definitions/document.js';
import { failure } from '../diagnostics/beans-error.js';
import { hasMethod } from '../linker/catalog/roles.js';

type RegisterEditors = (registry: {
  registerCustomEditor(type: Class, editor: PropertyEditor | Class<PropertyEditor>): void;
}) => unknown;

export type PropertyEditorRegistrar = RegisterEditors | { readonly registerCustomEditors: RegisterEditors };

/** `given` is an editor or its class. */
export function editorAsConverter(type: Class, given: unknown): (text: string) => unknown {
  const editor: unknown = typeof given === 'function' ? Reflect.construct(given, []) : given;
  if (!hasMethod(editor, 'setAsText') || !hasMethod(editor, 'getValue')) {
    throw failure('invalid-definition', undefined, {
      message: `what is given as the editor for ${type.name} is not one`,
      hint: 'an editor has the methods setAsText(text) and getValue()',
    });
  }
  return (text) => {
    editor.setAsText(String(text));
    return editor.getValue();
  };
}

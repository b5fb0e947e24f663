// What stands in the place of Java that was not translated.
import { locationOf } from '../../../../core/diagnostics/diagnostic.js';
import { simpleNameOf } from '../../../java/declarations.js';
import type { FieldModel, MemberModel, MethodModel } from '../model/model.js';
import type { Syntax } from '../model/syntax.js';
import type { ReferTo, TranslationOptions } from '../translation.js';
import { classValue, commentedOut, helper, HELPERS, lines, literal, mark } from './text.js';

export const referTo: ReferTo = (className, use) => mark('', className, use);

/** Undefined unless the container calls the method, or a constructor on the way to making a bean. */
export function standInOf({ kind, owner, java }: MethodModel, options: TranslationOptions): string | undefined {
  const isMade = kind === 'constructor' && [owner, ...owner.descendants].some((each) => options.isBean?.(each.java));
  return options.standIn?.(owner.java, java, referTo) ?? (isMade ? '' : undefined);
}

/** A literal that names the member, the file, the line and the reason. */
export function messageOf({ owner, kind, javaName, code }: MemberModel, { shown }: TranslationOptions): string {
  const { reason, at } = code!.untranslated!;
  const { file = '', line } = locationOf(at);
  const holder = simpleNameOf(owner.java.name);
  const names = { method: `${holder}.${javaName}()`, constructor: `new ${holder}()`, field: `${holder}.${javaName}` };
  const name = kind === 'initializer' ? `an initializer of ${holder}` : names[kind];
  return literal(`${name} is not ported yet: ${reason} (${shown(file)}:${line})`);
}

/** The Java, with advice where there is some. */
export function keptJava(member: MemberModel, node: Syntax | undefined): string {
  const { advice } = member.code!.untranslated!;
  const isBlock = node?.type === 'block' || node?.type === 'constructor_body';
  const inner = isBlock
    ? node.text
        .slice(1, -1)
        .replace(/^[ \t]*\r?\n/, '\n')
        .trimEnd()
    : (node?.text ?? '');
  const java = inner && commentedOut(inner).replace(/^\/\/\n/, '');
  return lines(`// TODO: port this Java.${advice ? ` ${advice}.` : ''}`, java);
}

export function throwing(message: string): string {
  return `throw new ${mark(HELPERS, 'NotPorted')}(${message});`;
}

export function warning(message: string): string {
  return `console.warn(${message});`;
}

export function withheld({ isStatic, owner, name }: FieldModel, message: string): string {
  return helper('withhold', isStatic ? classValue(owner) : 'this', literal(name), message);
}

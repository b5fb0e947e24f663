// The filters of a scan. Each judges a class twice: by its file's text, and again once it is imported.
import {
  ancestry,
  failure,
  hasMethod,
  messageOf,
  ownAnnotations,
  placeOf,
  type BeansError,
  type Class,
  type Place,
  type TypeFilter,
} from '../../../extension.js';
import { Component } from '../decorators.js';
import type { Reading } from '../reading.js';
import type { OutlinedClass } from './class-search.js';

export interface ScanFilter {
  /** Undefined where only the class itself can tell. `name` is the qualified one, if the text shows it. */
  foresee(outlined: OutlinedClass, name: string | undefined): boolean | undefined;
  matches(type: Class, name: string): boolean;
}

export const COMPONENTS: ScanFilter = {
  foresee: ({ isComponent }) => (isComponent === 'no' ? false : undefined),
  matches: (type) => ownAnnotations(type).some(({ key }) => key === Component.key),
};

export async function filterOf(filter: TypeFilter, scanAt: Place | undefined, reading: Reading): Promise<ScanFilter> {
  const at = placeOf(filter) ?? scanAt;
  const { type, expression } = filter;
  if (!expression) throw invalid(`the ${type} filter has no expression`, at);
  switch (type) {
    case 'annotation': {
      const { key } = expression as { key?: symbol };
      const name = simpleNameOf(String(expression));
      return {
        foresee: ({ isDecorated }) => (isDecorated ? undefined : false),
        matches: (each) => ownAnnotations(each).some((one) => (key ? one.key === key : one.name === name)),
      };
    }
    case 'assignable':
      return byClass(await assignableTo(expression, at, reading));
    case 'regex': {
      const pattern = wholeMatch(expression, at);
      return {
        foresee: (_, name) => (name === undefined ? undefined : pattern.test(name)),
        matches: (_, name) => pattern.test(name),
      };
    }
    case 'aspectj':
      return byClass((await import('../aspects/type-filter.js')).typePatternFilter(expression, reading));
    case 'custom': {
      if (typeof expression === 'function') return byClass(expression);
      const helper = reading.calls.createHelper(await reading.classes.findClass(expression, at));
      if (!hasMethod(helper, 'match')) throw invalid(`the filter "${expression}" has no method match(type, name)`, at);
      return byClass((each, name) => Boolean(helper.match(each, name)));
    }
    default:
      throw invalid(`a filter's type is annotation, assignable, regex, aspectj or custom, not "${String(type)}"`, at);
  }
}

function byClass(matches: ScanFilter['matches']): ScanFilter {
  return { foresee: () => undefined, matches };
}

/** An interface has no class behind it, so it is known by its simple name among those that a class implements. */
async function assignableTo(
  base: string | Class,
  at: Place | undefined,
  reading: Reading,
): Promise<ScanFilter['matches']> {
  if (typeof base === 'function') return (type) => ancestry(type).includes(base);
  const found = await reading.classes.findType(base, at);
  if (found?.kind === 'class') return assignableTo(found.class, at, reading);
  const simpleName = simpleNameOf(base);
  return (type) => reading.classes.supertypeNames(type).includes(simpleName);
}

function simpleNameOf(className: string): string {
  return className.split(/[.#$]/).at(-1)!;
}

function wholeMatch(expression: string | RegExp, at: Place | undefined): RegExp {
  if (typeof expression !== 'string') return new RegExp(expression.source, expression.flags.replace(/[gy]/g, ''));
  try {
    return new RegExp(`^(?:${new RegExp(expression).source})$`);
  } catch (thrown) {
    throw invalid(`the filter's expression is not valid: ${messageOf(thrown)}`, at);
  }
}

function invalid(message: string, at: Place | undefined): BeansError {
  return failure('invalid-definition', at, { message });
}

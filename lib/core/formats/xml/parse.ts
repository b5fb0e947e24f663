import type { BeansDocument } from '../../definitions/document.js';
import { locate } from '../../definitions/places.js';
import { diagnosticsOf } from '../../diagnostics/beans-error.js';
import type { Source } from '../../diagnostics/source.js';
import type { ParseOptions, ParseResult } from '../reader.js';
import { openBeans } from './beans.js';
import { openForeign } from './foreign-element.js';
import { FOREIGN, kindOf, reportUnknown, skipped, type Frame, type StartTag, type ReadContext } from './frame.js';
import { XmlScanner, scanXml } from './scanner.js';
import { openValue } from './values.js';

export function parseXml(source: Source, { limits, comments }: ParseOptions): ParseResult {
  const { result, open } = emptyResult(comments);
  try {
    scanXml(source, limits, result, open);
    return result;
  } catch (thrown) {
    // What was read before the syntax broke is unreliable, and so are the complaints about it.
    return { documents: [], diagnostics: diagnosticsOf(thrown) };
  }
}

/** Parses each piece as it is added to the source. Broken syntax is thrown at once, and no more is asked for. */
export async function parseXmlStream(
  source: Source,
  pieces: AsyncIterable<string>,
  { limits, comments }: ParseOptions,
): Promise<ParseResult> {
  const { result, open } = emptyResult(comments);
  const scanner = new XmlScanner({ source, limits, log: result, openRoot: open });
  for await (const piece of pieces) scanner.write(piece);
  scanner.end();
  return result;
}

/** A result, and what fills it from the root element on. */
function emptyResult(comments: boolean | undefined): {
  result: ParseResult & ReadContext;
  open: (root: StartTag) => Frame;
} {
  const result = { documents: [] as BeansDocument[], diagnostics: [], comments: comments ? [] : undefined, openValue };
  return { result, open: (root) => openRoot(root, result, (document) => result.documents.push(document)) };
}

function openRoot(tag: StartTag, context: ReadContext, done: (document: BeansDocument) => void): Frame {
  const kind = kindOf(tag);
  // As in Spring, a root of another namespace is one element for that namespace's handler.
  if (kind === FOREIGN && tag.local !== 'beans') {
    return openForeign(tag, (element) => done(locate({ beans: [element] }, tag.at)));
  }
  if (kind === 'beans') return openBeans(tag, context, done);
  const meant = reportUnknown(tag, undefined, ['beans'], context);
  return meant === undefined || kind === FOREIGN ? skipped(tag) : openBeans(tag, context, done);
}

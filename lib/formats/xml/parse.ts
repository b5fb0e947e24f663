import type { BeansDocument } from '../../definitions/document.js';
import { locate } from '../../definitions/places.js';
import { diagnosticsOf } from '../../diagnostics/beans-error.js';
import type { Source } from '../../diagnostics/source.js';
import type { ParseOptions, ParseResult } from '../reader.js';
import { openBeans } from './beans.js';
import { openForeign } from './foreign-element.js';
import { FOREIGN, kindOf, reportUnknown, skipped, type Frame, type Tag, type Transcript } from './frame.js';
import { scanXml } from './scanner.js';

export function parseXml(source: Source, { limits, comments }: ParseOptions): ParseResult {
  const transcript: Transcript = { diagnostics: [], comments: comments ? [] : undefined };
  let documents: BeansDocument[] = [];
  try {
    scanXml(source, limits, transcript, (tag) => openRoot(tag, transcript, (document) => (documents = [document])));
  } catch (thrown) {
    // What was read before the syntax broke is unreliable, and so are the complaints about it.
    return { documents: [], diagnostics: diagnosticsOf(thrown) };
  }
  return { documents, ...transcript };
}

function openRoot(tag: Tag, transcript: Transcript, done: (document: BeansDocument) => void): Frame {
  const kind = kindOf(tag);
  // As in Spring, a root of another namespace is one element for that namespace's handler.
  if (kind === FOREIGN && tag.local !== 'beans') {
    return openForeign(tag, (element) => done(locate({ beans: [element] }, tag.at)));
  }
  if (kind === 'beans') return openBeans(tag, transcript, done);
  const meant = reportUnknown(tag, undefined, ['beans'], transcript);
  return meant === undefined || kind === FOREIGN ? skipped(tag) : openBeans(tag, transcript, done);
}

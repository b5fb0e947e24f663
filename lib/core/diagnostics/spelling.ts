import type { Place } from './source.js';

/** For a hint that shows what to write, which differs between XML and the document format. */
export function spelledFor(at: Place | undefined, inXml: string, inDocument: string): string {
  return at && /^\s*</.test(at.source.text) ? inXml : inDocument;
}

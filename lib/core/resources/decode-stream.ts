import type { Source } from '../diagnostics/source.js';
import { DECLARATION_REACH, encodingOf, invalidBytes, type Encoding } from './decode.js';
import { chunkDecoder } from './encodings.js';

/** Adds the text of each chunk to the source as it arrives, and gives it. The encoding is found as for a file. */
export async function* decodeStream(chunks: AsyncIterable<Uint8Array | string>, source: Source): AsyncIterable<string> {
  let head = Buffer.alloc(0);
  let take: Appender | undefined;
  for await (const chunk of chunks) {
    if (take) {
      yield* take(chunk, false);
    } else if (typeof chunk === 'string' && head.length === 0) {
      // Text was decoded by the stream already, so an encoding that it declares no longer applies.
      if (chunk !== '')
        yield* (take = appender(source, encodingOf(head, source.file)))(chunk.replace(/^\ufeff/, ''), false);
    } else {
      head = Buffer.concat([head, Buffer.from(chunk)]);
      // A declaration ends at the first ">".
      const tellsEncoding = head.length >= DECLARATION_REACH || (head.length >= 4 && head.includes('>'));
      if (tellsEncoding) yield* (take = appender(source, encodingOf(head, source.file)))(head, false);
    }
  }
  yield* take ? take(Buffer.alloc(0), true) : appender(source, encodingOf(head, source.file))(head, true);
}

type Appender = (chunk: Uint8Array | string, isLast: boolean) => Iterable<string>;

/** It gives the text before invalid bytes first, so that an earlier fault wins however the chunks fall. */
function appender(source: Source, { name, hint, markLength = 0 }: Encoding): Appender {
  const [strict, lenient] = [chunkDecoder(name, false), chunkDecoder(name, true)];
  return function* (chunk, isLast) {
    const bytes = typeof chunk === 'string' ? undefined : chunk.subarray(markLength);
    markLength = 0;
    const text = bytes ? lenient(bytes, isLast)! : (chunk as string);
    const isValid = !bytes || strict(bytes, isLast) !== undefined;
    source.append(text);
    yield isValid ? text : text.split('\ufffd', 1)[0]!;
    if (!isValid) throw invalidBytes(source, name, hint);
  };
}

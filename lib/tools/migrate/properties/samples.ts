// Values that are made up for missing properties must be ones that their targets accept.
import { simpleNameOf } from '../../java/declarations.js';

const SAMPLES: readonly (readonly [type: RegExp, text: string])[] = [
  [/^UR[LI]$/, 'http://todo.invalid/'],
  [/^(byte|short|int|long|float|double|Byte|Short|Integer|Long|Float|Double|Number|Big(Decimal|Integer))$/, '0'],
  [/^[bB]oolean$/, 'false'],
  [/^(char|Character)$/, 'T'],
  [/^Duration$/, 'PT0S'],
  [/^Locale$/, 'en'],
  [/^Charset$/, 'UTF-8'],
  [/^(TimeZone|ZoneId)$/, 'UTC'],
  [/^UUID$/, '00000000-0000-0000-0000-000000000000'],
];

/** Undefined for a Java type that takes any text. */
export function sampleOf(type: string): string | undefined {
  return SAMPLES.find(([pattern]) => pattern.test(simpleNameOf(type)))?.[1];
}

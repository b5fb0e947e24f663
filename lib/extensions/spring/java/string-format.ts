// `String.format`, without its dates, and in the root locale.
import { ExpressionFault, java } from '../../../extension.js';
import { isReal } from './numbers.js';

const SPECIFIER = /%(?:(\d+)\$|(<))?([-#+ 0,(]*)([1-9]\d{0,3})?(?:\.(\d\d?))?([^]?)/g;
const RADIXES: Readonly<Record<string, number>> = { d: 10, o: 8, x: 16 };
const PREFIXES: Readonly<Record<string, string>> = { o: '0', x: '0x' };

interface Field {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly conversion: string;
}

export function formatString(template: string, args: readonly unknown[]): string {
  let next = 0;
  let index = 0;
  return template.replace(SPECIFIER, (all, ...parts: (string | undefined)[]) => {
    const [position, again, flags = '', width = '0', precision, letter = ''] = parts;
    if (letter === '%' || letter === 'n') return letter === '%' ? '%' : '\n';
    if (!again) index = position ? Number(position) - 1 : next++;
    if (!/[sSbBcCdoxXfeE]/.test(letter)) throw new ExpressionFault(`"${all}" is not a format that is supported`);
    if (!(index in args)) throw new ExpressionFault(`there is no argument for "${all}"`);
    const conversion = letter.toLowerCase();
    const field = { flags, width: Number(width), precision: precision ? Number(precision) : undefined, conversion };
    const text = convert(args[index], field);
    const padded = flags.includes('-') ? text.padEnd(field.width) : text.padStart(field.width);
    return letter === conversion ? padded : padded.toUpperCase();
  });
}

function convert(value: unknown, field: Field): string {
  const { conversion, precision } = field;
  if (conversion === 'b') return String(value !== null && value !== false);
  if (conversion === 's' || value === null) return java.text(value).slice(0, precision);
  if (conversion === 'c') return java.isNumeric(value) ? String.fromCodePoint(java.toInt(value)) : java.text(value);
  return convertNumber(value, field);
}

function convertNumber(value: unknown, field: Field): string {
  const { conversion, precision, flags } = field;
  const radix = RADIXES[conversion];
  // A bean's 2 may be Java's 2.0, so only a number whose type is known can be the wrong kind for %f.
  const fits = java.isNumeric(value) && (radix ? !isReal(value) : isReal(value) || typeof value !== 'object');
  if (!fits) throw new ExpressionFault(`%${conversion} cannot format ${java.describe(value)}`);
  if (radix && radix !== 10) {
    const bits = BigInt.asUintN(java.widthOf(value) === 'long' ? 64 : 32, BigInt(java.exactValue(value)));
    const prefix = flags.includes('#') ? PREFIXES[conversion]! : '';
    return filled(
      prefix,
      (java.exactValue(value) < 0 ? bits : BigInt(java.exactValue(value))).toString(radix),
      '',
      field,
    );
  }
  const digits = radix
    ? String(java.plain(value))
    : realDigits(Number(java.exactValue(value)), conversion, precision ?? 6);
  const size = digits.replace('-', '');
  const grouped = flags.includes(',') ? size.replace(/^\d+/, (whole) => BigInt(whole).toLocaleString('en')) : size;
  if (size === digits) return filled(/[+ ]/.exec(flags)?.[0] ?? '', grouped, '', field);
  return flags.includes('(') ? filled('(', grouped, ')', field) : filled('-', grouped, '', field);
}

/** Intl rounds the shortest decimal text half up, as Java does here, where `toFixed` rounds the binary value. */
function realDigits(value: number, conversion: string, precision: number): string {
  if (!Number.isFinite(value)) return String(value);
  const digits = { minimumFractionDigits: Math.min(precision, 20), maximumFractionDigits: Math.min(precision, 20) };
  const notation = conversion === 'e' ? 'scientific' : 'standard';
  const text = value.toLocaleString('en', { ...digits, useGrouping: false, notation });
  return text.replace(/E(-?)(\d+)/, (_, sign: string, power: string) => `e${sign || '+'}${power.padStart(2, '0')}`);
}

function filled(before: string, digits: string, after: string, { flags, width }: Field): string {
  return before + (flags.includes('0') ? digits.padStart(width - before.length - after.length, '0') : digits) + after;
}

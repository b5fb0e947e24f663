// Java's number styles and DecimalFormat patterns, with the locale's own symbols from Intl.
import { ExpressionFault, java } from '../../../extension.js';

export type NumberFormat = (value: number | bigint) => string;

/** Intl knows no country's currency. */
const CURRENCIES =
  'AE:AED AR:ARS AU:AUD BD:BDT BR:BRL CA:CAD CH:CHF CL:CLP CN:CNY CO:COP CZ:CZK DK:DKK EG:EGP GB:GBP HK:HKD HU:HUF ' +
  'ID:IDR IL:ILS IN:INR IS:ISK JP:JPY KE:KES KR:KRW MX:MXN MY:MYR NG:NGN NO:NOK NZ:NZD PE:PEN PH:PHP PK:PKR PL:PLN ' +
  'RO:RON RS:RSD RU:RUB SA:SAR SE:SEK SG:SGD TH:THB TR:TRY TW:TWD UA:UAH US:USD VN:VND ZA:ZAR';
const EURO_AREA = 'AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK';

const AFFIX = String.raw`((?:'[^']*'|[^'#0,.;])*)`;
const DIGITS = String.raw`(?=[#0,.]|$)([#,]*(?:0[0,]*)?)(?:\.(0*)(#*))?(?:E(0+))?`;
const PATTERN = new RegExp(`^${AFFIX}${DIGITS}${AFFIX}(?:;${AFFIX}(?:[#0,.]+(?:E0+)?${AFFIX})?)?$`);
const MOST_DIGITS = 20;

/** `style` is empty, `integer`, `percent`, `currency` or a pattern such as `#,##0.00`. */
export function numberFormat(style: string, locale: string): NumberFormat {
  switch (style.trim().toLowerCase()) {
    case '':
      return intl(locale, {});
    case 'integer':
      return intl(locale, { maximumFractionDigits: 0 });
    case 'percent':
      return intl(locale, { style: 'percent' });
    case 'currency':
      return intl(locale, { style: 'currency', currency: currencyOf(locale) });
    default:
      return decimalFormat(style, locale);
  }
}

export function decimalFormat(pattern: string, locale: string): NumberFormat {
  const match = PATTERN.exec(pattern);
  if (!match)
    throw new ExpressionFault(`${java.describe(pattern)} is not a number pattern`, {
      hint: 'write one such as #,##0.00',
    });
  const [, prefix = '', integer = '', required = '', optional = '', exponent, suffix = '', minusPrefix, minusSuffix] =
    match;
  const scale = scaleOf(prefix + suffix);
  const zeros = integer.split('0').length - 1;
  const groupSize = integer.includes(',') ? integer.length - integer.lastIndexOf(',') - 1 : 0;
  const digits = intl('en', {
    useGrouping: false,
    notation: exponent ? 'scientific' : 'standard',
    minimumIntegerDigits: Math.min(MOST_DIGITS, Math.max(1, zeros)),
    minimumFractionDigits: Math.min(MOST_DIGITS, required.length),
    maximumFractionDigits: Math.min(MOST_DIGITS, required.length + optional.length),
  });
  const symbols = new Intl.NumberFormat(locale).formatToParts(1234567.5);
  const symbol = (type: string): string => symbols.find((part) => part.type === type)?.value ?? '';
  const positive = [affix(prefix, locale), affix(suffix, locale)];
  const negative =
    minusPrefix === undefined
      ? [`-${positive[0]}`, positive[1]]
      : [minusPrefix, minusSuffix ?? ''].map((text) => affix(text, locale));

  return (value) => {
    const size = value < 0 ? -value : value;
    const scaled = typeof size === 'bigint' ? size * BigInt(scale) : Math.abs(size) * scale;
    const [mantissa = '', power] = digits(scaled).split('E');
    const [whole = '', fraction] = mantissa.split('.');
    // `#.00` prints 0.5 as .50, but `#.##` prints 0.5.
    const shown = whole === '0' && zeros === 0 && required !== '' ? '' : whole;
    const grouped =
      groupSize > 0 ? shown.replace(new RegExp(`\\B(?=(\\d{${groupSize}})+$)`, 'g'), symbol('group')) : shown;
    const tail = power === undefined ? '' : `E${power.replace(/\d+/, (n) => n.padStart(exponent!.length, '0'))}`;
    const [before, after] = value < 0 ? negative : positive;
    return `${before}${grouped}${fraction === undefined ? '' : symbol('decimal') + fraction}${tail}${after}`;
  };
}

/** Java rounds a double by its exact binary value, and a true tie to the even digit. Intl rounds its shortest text. */
function intl(locale: string, options: Intl.NumberFormatOptions): NumberFormat {
  const format = new Intl.NumberFormat(locale, { roundingMode: 'halfEven', ...options });
  const { maximumFractionDigits = 0 } = format.resolvedOptions();
  const isExact = options.style !== 'percent' && options.notation !== 'scientific';
  return (value) => {
    const decimals = String(value).split('.')[1]?.length ?? 0;
    const mayBeTie = isExact && typeof value === 'number' && decimals === maximumFractionDigits + 1;
    return format.format(mayBeTie ? (value.toFixed(100) as unknown as number) : value);
  };
}

function affix(text: string, locale: string): string {
  return text.replace(/'([^']*)'|¤¤?/g, (all, quoted?: string) => {
    if (quoted !== undefined) return quoted || "'";
    const currency = currencyOf(locale);
    if (all === '¤¤') return currency;
    const parts = new Intl.NumberFormat(locale, { style: 'currency', currency }).formatToParts(0);
    return parts.find(({ type }) => type === 'currency')!.value;
  });
}

/** XXX is the code for no currency, which prints as ¤, as in Java for a locale with no country. */
function currencyOf(locale: string): string {
  const country = new Intl.Locale(locale).region ?? '--';
  if (EURO_AREA.split(' ').includes(country)) return 'EUR';
  return new RegExp(`${country}:(\\w+)`).exec(CURRENCIES)?.[1] ?? 'XXX';
}

/** A sign for per cent or per mille multiplies the number, unless it is quoted. */
function scaleOf(affixes: string): number {
  const unquoted = affixes.replace(/'[^']*'/g, '');
  if (unquoted.includes('%')) return 100;
  return unquoted.includes('‰') ? 1000 : 1;
}

export const MASK = '****';

const SECRET_WORD =
  /passw(or)?d|passphrase|secret|token|credential|(api|private|access)[-_.]?key|(^|[-_.:])(pwd|pass)$/i;
/** Keys that speak of a secret without holding it, such as `passwordEncoder` or `tokenTimeout`. */
const ABOUT_A_SECRET =
  /(encoder|service|store|provider|manager|factory|repository|class|type|name|file|path|location|url|uri|length|timeout|ttl|seconds|parameter|header|enabled|required|ref|izer)$/i;

const URL_PASSWORD = /(:\/\/[^\s/:@"']{0,200}:)([^\s/"']{1,200})(?=@)/g;
const QUERY_PASSWORD = /((?:[?&;]|&amp;)(?:password|passwd|pwd|secret|token)=)([^\s&;"'<]+)/gi;
const PLACEHOLDER_DEFAULT = /\$\{([^:{}]{1,200}):([^{}]+)\}/g;
const KEY_AND_VALUE =
  /(?<![\w.$-]|\$\{)([\w.-]{1,200})(["']?\s{0,20}(?:=|:(?=[\s"']))\s{0,20})("[^"]*"?|'[^']*'?|[^\s"'].*)/g;
const XML_KEY = /\b(?:name|key)\s*=\s*["']([^"']*)["']/g;
const XML_VALUE = /(\bvalue\s*=\s*")([^"]*)|(\bvalue\s*=\s*')([^']*)|(>)([^<]*[^<\s])/g;

export function looksSecret(key: string): boolean {
  return SECRET_WORD.test(key) && !ABOUT_A_SECRET.test(key);
}

/** The value as it may be shown, given the keys that it is known by. */
export function maskValue(value: string, ...keys: (string | undefined)[]): string {
  return keys.some((key) => key !== undefined && looksSecret(key)) ? MASK : maskSecrets(value);
}

/** Masks what any text gives away by itself: passwords in URLs, and the defaults of secret placeholders. */
export function maskSecrets(text: string, mask: (secret: string) => string = () => MASK): string {
  const afterLead = (_: string, lead: string, secret: string): string =>
    lead + (isIndirect(secret) ? secret : mask(secret));
  return text
    .replace(URL_PASSWORD, afterLead)
    .replace(QUERY_PASSWORD, afterLead)
    .replace(PLACEHOLDER_DEFAULT, (all, key: string, fallback: string) =>
      looksSecret(key) ? `\${${key}:${mask(fallback)}}` : all,
    );
}

/** Masks a line of a file in any format, and keeps its columns. In XML the key may be on the line above. */
export function maskLine(line: string, lineAbove = ''): string {
  let masked = maskSecrets(line, stars).replace(KEY_AND_VALUE, maskPair);
  const keys = [...line.matchAll(XML_KEY)];
  if ((keys.length > 0 ? keys : [...lineAbove.matchAll(XML_KEY)]).some(([, key]) => looksSecret(key!))) {
    masked = masked.replace(XML_VALUE, (_, ...groups: (string | undefined)[]) => {
      const [lead, value] = groups.filter((group) => group !== undefined) as [string, string];
      return lead + hide(value);
    });
  }
  return masked;
}

function maskPair(all: string, key: string, separator: string, value: string): string {
  const quote = /^["']/.exec(value)?.[0];
  // An unquoted value runs to the end of the line, so it may hold further pairs.
  if (!looksSecret(key)) return quote ? all : key + separator + value.replace(KEY_AND_VALUE, maskPair);
  if (!quote) return key + separator + hide(value);
  const close = value.length > 1 && value.endsWith(quote) ? quote : '';
  return key + separator + quote + hide(value.slice(1, value.length - close.length)) + close;
}

function hide(value: string): string {
  return isIndirect(value) ? value.replace(/(?<=^\$\{[^:]*:).*(?=\}$)/, stars) : stars(value);
}

function isIndirect(value: string): boolean {
  return /^\$\{[^{}]*\}$|^!ref \S+$/.test(value);
}

function stars(secret: string): string {
  return '*'.repeat(secret.length);
}

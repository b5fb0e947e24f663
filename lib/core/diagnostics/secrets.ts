export const MASK = '****';

const SECRET_WORD =
  /passw(or)?d|passphrase|secret|token|credential|(api|private|access)[-_.]?key|(^|[-_.:])(pwd|pass)$/i;
/** Keys that speak of a secret without holding it, such as `passwordEncoder` or `tokenTimeout`. */
const ABOUT_A_SECRET = new RegExp(
  '(encoder|service|store|provider|manager|factory|repository|class|type|name|file|path|location|url|uri|' +
    'length|timeout|ttl|seconds|parameter|header|enabled|required|ref|izer|' +
    'endpoint|query|prefix|policy|algorithm|expiry|expiration|validity|size|issuer|listeners)$',
  'i',
);

/** Part of every secret key. Most lines have none, and thousands of lines may be shown. */
export const TRACE_OF_A_SECRET = /pass|pwd|secret|token|credential|key/i;

// No repeated part of these patterns can run past the start of another match, which keeps their cost linear.
const URL_PASSWORD = /(:\/\/[^\s/:@"']*:|\bjdbc:oracle:\w+:[\w$#]+\/)([^\s/"']+)(?=@)/g;
/** Where a text is nothing but a URL, its password may hold any character. A port and a path are not one. */
const WHOLE_URL_PASSWORD = /^\s*[\w:+.-]{1,40}:\/\/[^\s/:@]*:(?!(?:\d+|\$\{[^{}]*\})[/?#;,\s@])(.+)@/s;
const QUERY_PARAMETER = /([?&;]([\w.-]+)=)([^\s&;"'<]+)/g;
const PLACEHOLDER_DEFAULT = /\$\{([^:{}]{1,200}):([^{}]+)\}/g;
/** An unquoted value is not taken with its key, since it may hold further pairs. */
const KEY_AND_QUOTED_VALUE =
  /(?<![\w.$-]|\$\{)([\w.-]+)["']?\s{0,20}(?:=|:(?=[\s"']))\s{0,20}(?=\S)("[^"]*"?|'[^']*'?)?/g;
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
    .replace(QUERY_PARAMETER, (all, lead: string, key: string, value: string) =>
      looksSecret(key) ? afterLead(all, lead, value) : all,
    )
    .replace(PLACEHOLDER_DEFAULT, (all, key: string, fallback: string) =>
      looksSecret(key) ? `\${${key}:${mask(fallback)}}` : all,
    );
}

/** The passwords in a URL, or in the defaults of placeholders. */
export function secretsWithin(text: string): string[] {
  if (!/[@=]|\$\{/.test(text)) return [];
  const found = WHOLE_URL_PASSWORD.exec(text)?.slice(1) ?? [];
  maskSecrets(text, (secret) => (found.push(secret), MASK));
  return found;
}

/** Masks a line of a file in any format, and keeps its columns. In XML the key may be on the line above. */
export function maskLine(line: string, lineAbove = ''): string {
  let masked = maskSecrets(line, stars);
  if (!TRACE_OF_A_SECRET.test(line) && !TRACE_OF_A_SECRET.test(lineAbove)) return masked;
  masked = maskPairs(masked);
  const keys = [...line.matchAll(XML_KEY)];
  if ((keys.length > 0 ? keys : [...lineAbove.matchAll(XML_KEY)]).some(([, key]) => looksSecret(key!))) {
    masked = masked.replace(XML_VALUE, (_, ...groups: (string | undefined)[]) => {
      const [lead, value] = groups.filter((group) => group !== undefined) as [string, string];
      return lead + hide(value);
    });
  }
  return masked;
}

function maskPairs(line: string): string {
  let masked = '';
  for (const { 0: all, 1: key, 2: quoted, index } of line.matchAll(KEY_AND_QUOTED_VALUE)) {
    if (!looksSecret(key!)) continue;
    const end = index + all.length;
    if (isBean(line.slice(end))) continue;
    // An unquoted value runs to the end of the line.
    if (quoted === undefined) return masked + line.slice(masked.length, end) + hide(line.slice(end));
    const from = end - quoted.length + 1;
    const to = quoted.length > 1 && quoted.endsWith(quoted[0]!) ? end - 1 : end;
    masked += line.slice(masked.length, from) + hide(line.slice(from, to));
  }
  return masked + line.slice(masked.length);
}

function hide(value: string): string {
  return isIndirect(value) ? value.replace(/(?<=^\$\{[^:]*:).*(?=\}$)/, stars) : stars(value);
}

/** It says where the secret is, and is not the secret. */
export function isIndirect(value: string): boolean {
  return /^\$\{[^{}]*\}$|^!ref \S+$/.test(value);
}

/** A bean may have a name such as `secretReader`. */
export function isBean(value: string): boolean {
  return /^\{\s{0,20}"?(class|parent|factoryBean|\$ref)"?: /.test(value);
}

export function stars(secret: string): string {
  return '*'.repeat(secret.length);
}

const VARIABLES = { int: ['i', 'j', 's', 'b'], long: ['n'], double: ['d'], char: ['c'], boolean: ['z'], String: ['t'] };
const LITERALS = {
  int: ['0', '1', '2', '7', '-3', '31', '33', '65536', '2147483647', '-2147483648', '0x80000001'],
  long: ['0L', '-5L', '1000L', '4294967296L'],
  double: ['0.0', '0.5', '-2.5', '1e10', '3.0'],
  char: ["'a'", "'Z'", "'0'", "'\\n'"],
  boolean: ['true', 'false'],
  String: ['""', '"tea"', '" A,b "', '"42"', '"$`\\\\"'],
};

/** A capital stands for an expression: Int, Long, Double, Char, Z for boolean, Text, and Number for any of the first four. */
const FORMS = {
  int: `I + I|I - I|I * I|I / I|I % I|I & I|I ^ C|I << I|I >> I|I >>> I|~I|- I|C - C|(int) N|(byte) N + 0|(short) N + 0|i++|--j
    |T.length()|T.indexOf(C)|T.compareTo(T)|T.hashCode()|Math.abs(I)|Math.max(I, I)|Z ? i : j`,
  long: 'L + I|L - L|L * s|L / L|I % L|- L|(long) I|Math.min(L, I)|Z ? L : i',
  double: 'D + N|N - D|D * I|I / D|D % I|- D|(double) I|Math.floor(D)|Z ? D : i',
  char: '(char) N|T.charAt(0)|c++',
  boolean: 'N < N|N >= N|N == N|C != I|Z && Z|Z ^ Z|Z & Z|!Z|T.equals(T)|T.isEmpty()|T.contains(T)',
  String: 'T + I|C + T|I + C + T|T + Z|L + T|T.trim()|T.toUpperCase()|T.replace(T, T)|String.valueOf(C)|Z ? T : T',
};
const TYPES = { I: 'int', L: 'long', D: 'double', C: 'char', Z: 'boolean', T: 'String' };

/** The source of a class of methods that compute with Java's primitives and strings. The same seed gives the same. */
export function randomClass(seed, count) {
  let state = seed;
  const pick = (items) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)];
  };
  const expression = (type, depth) => {
    if (depth === 0 || pick([true, false, false, false])) return pick(pick([VARIABLES, LITERALS])[type]);
    const form = pick(FORMS[type].split('|')).trim();
    return form.replace(
      /\b[ILDCZTN]\b/g,
      (letter) => `(${expression(TYPES[letter === 'N' ? pick('ILDC') : letter], depth - 1)})`,
    );
  };
  const statement = (depth) =>
    pick([
      () => `${pick('ijsbc')} ${pick(['+=', '-=', '*=', '|=', '>>>='])} ${expression('int', 3)};`,
      () => `${pick('ijd')} ${pick(['+=', '*=', '/='])} ${expression('double', 2)};`,
      () => `n = ${expression('long', 2)};`,
      () => `z = ${expression('boolean', 3)};`,
      () => `t += ${expression(pick(['String', 'int', 'char']), 3)};`,
      () => (depth ? `if (${expression('boolean', 2)}) { ${statement(0)} } else ${statement(0)}` : 'b++;'),
      () => (depth ? `for (int k = 0; k < 3; k++) ${statement(0)}` : 's--;'),
    ])();
  // JDK 17 prints a few doubles with a digit too many, so only their order and their whole part are compared.
  const methods = Array.from(
    { length: count },
    (_, index) => `public static String random${index}() {
      int i = ${pick(LITERALS.int)}, j = 5; short s = -300; byte b = 100; long n = 77; double d = 1.25; char c = 'k';
      boolean z = true; String t = "Tea";
      ${Array.from({ length: 4 }, () => statement(1)).join('\n')}
      return i + " " + j + " " + s + " " + b + " " + n + " " + (int) (d * 64) + (1 / d > 0) + (int) c + z + t;
    }`,
  );
  return `package cases;\npublic class Drawn {\n${methods.join('\n')}\n}\n`;
}

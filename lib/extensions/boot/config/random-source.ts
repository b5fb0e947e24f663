import type { PropertySource } from '../../../extension.js';

const NUMBER = /^random\.(int|long)(?:[([](?:(-?\d+), *)?(-?\d+)[)\]])?$/;
const BITS = { int: 32, long: 64 };

/** Spring Boot's `${random.…}`, which has another value each time that it is asked. */
export const randomSource: PropertySource = {
  name: 'random',
  getProperty(key) {
    if (key === 'random.uuid') return crypto.randomUUID();
    if (key === 'random.value') return randomBits().toString(16).padStart(32, '0');
    const [, width, from = '0', below] = NUMBER.exec(key) ?? [];
    if (width === undefined) return undefined;
    if (below === undefined) return String(BigInt.asIntN(BITS[width as keyof typeof BITS], randomBits()));
    const span = BigInt(below) - BigInt(from);
    return span > 0n ? String(BigInt(from) + (randomBits() % span)) : undefined;
  },
};

/** 128 of them, so that a remainder of 64 has no bias to speak of. */
function randomBits(): bigint {
  return crypto.getRandomValues(new BigUint64Array(2)).reduce((high, low) => (high << 64n) | low);
}

// Writes class files and jars, so that tests need no JDK. Methods have no code, which no reader of declarations misses.
import { deflateRawSync } from 'node:zlib';

export const FLAGS = { public: 1, static: 8, interface: 0x200, abstract: 0x400, synthetic: 0x1000, enum: 0x4000 };

const u2 = (number) => Buffer.from([number >> 8, number & 0xff]);
const list = (items) => Buffer.concat([u2(items.length), ...items]);
const internal = (name) => name.replaceAll('.', '/');

/** A method is its name and descriptor, as in `setSize(I)V`, or `{ method, flags, signature, annotation }`. */
export function classFile(name, options = {}) {
  const { superclass = 'java.lang.Object', interfaces = [], methods = ['<init>()V'], constants = [] } = options;
  // A long takes two places among the constants.
  const pool = [Buffer.from([5, 0, 0, 0, 0, 0, 0, 0, 7]), Buffer.alloc(0)];
  const text = (value) => u2(pool.push(Buffer.concat([Buffer.from([1]), u2(value.length), Buffer.from(value)])));
  const type = (value) => u2(pool.push(Buffer.concat([Buffer.from([7]), text(internal(value))])));
  const attribute = (key, body) => Buffer.concat([text(key), u2(0), u2(body.length), body]);
  const member = (flags, own, descriptor, attributes = []) =>
    Buffer.concat([u2(flags), text(own), text(descriptor), list(attributes)]);
  const methodOf = ({ method, flags = FLAGS.public, signature, annotation }) => {
    const argument = () => Buffer.concat([text('value'), Buffer.from('['), u2(1), Buffer.from('s'), text('x')]);
    const marks = () => list([Buffer.concat([text(`L${internal(annotation)};`), list([argument()])])]);
    return member(flags, ...method.split(/(?=\()/), [
      ...(signature ? [attribute('Signature', text(signature))] : []),
      ...(annotation ? [attribute('RuntimeVisibleAnnotations', marks())] : []),
    ]);
  };
  const { flags = FLAGS.public, nestedFlags } = options;
  const nesting = () => attribute('InnerClasses', list([Buffer.concat([type(name), u2(0), u2(0), u2(nestedFlags)])]));
  const body = [
    u2(flags),
    type(name),
    type(superclass),
    list(interfaces.map(type)),
    list(constants.map((each) => member(FLAGS.enum | FLAGS.static, each, `L${internal(name)};`))),
    list(methods.map((each) => methodOf(typeof each === 'string' ? { method: each } : each))),
    list(nestedFlags === undefined ? [] : [nesting()]),
  ];
  return Buffer.concat([Buffer.from('cafebabe00000034', 'hex'), u2(pool.length + 1), ...pool, ...body]);
}

/** Each class's name to its options, or to the bytes of its file. */
export function jar(classes, { isStored = false } = {}) {
  const [entries, directory] = [[], []];
  for (const [name, given] of Object.entries(classes)) {
    const bytes = Buffer.isBuffer(given) ? given : classFile(name, given);
    const [path, data] = [Buffer.from(`${internal(name)}.class`), isStored ? bytes : deflateRawSync(bytes)];
    const [header, record] = [Buffer.alloc(30), Buffer.alloc(46)];
    header.write('PK\x03\x04');
    header.writeUInt16LE(path.length, 26);
    record.write('PK\x01\x02');
    record.writeUInt16LE(isStored ? 0 : 8, 10);
    record.writeUInt32LE(data.length, 20);
    record.writeUInt32LE(bytes.length, 24);
    record.writeUInt16LE(path.length, 28);
    record.writeUInt32LE(Buffer.concat(entries).length, 42);
    entries.push(header, path, data);
    directory.push(record, path);
  }
  const end = Buffer.alloc(22);
  end.write('PK\x05\x06');
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(Buffer.concat(entries).length, 16);
  return Buffer.concat([...entries, ...directory, end]);
}

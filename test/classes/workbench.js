import { expect } from 'chai';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ClassRegistry } from '../../lib/classes/class-registry.js';
import { ConversionService } from '../../lib/classes/conversion-service.js';
import { describeSignature, describeType } from '../../lib/classes/describe-type.js';
import { Reflector } from '../../lib/classes/reflector.js';
import { createSourceReader } from '../../lib/classes/source/source-reader.js';
import { BeansError } from '../../lib/diagnostics/beans-error.js';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'beanwire-classes-')));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));

/** Writes the files into a new folder, which holds ES modules unless they say otherwise. */
export function project(files) {
  const folder = mkdtempSync(join(root, 'project-'));
  for (const [name, text] of Object.entries({ 'package.json': { type: 'module' }, ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof text === 'string' ? text : JSON.stringify(text));
  }
  return folder;
}

/** The parts of lib/classes, put together for a folder or for new files. */
export function workbench(files = {}, options = {}) {
  const folder = typeof files === 'string' ? files : project(files);
  const from = join(folder, 'beans.xml');
  const classes = new ClassRegistry(options);
  const reflector = new Reflector(classes, createSourceReader());
  const find = async (name) => {
    await classes.load(name, from);
    return classes.find(name, from);
  };
  const load = async (name) => (await find(name)).value;
  const typeOf = async (name) => reflector.typeOfClass(await load(name));
  return {
    folder,
    from,
    classes,
    reflector,
    conversion: new ConversionService(reflector, classes),
    find,
    load,
    typeOf,
    constructors: async (name) => reflector.constructors(await load(name)).map(describeSignature),
    parameterTypes: async (name) => reflector.constructors(await load(name))[0].parameters.map(({ type }) => type),
    async properties(name) {
      const type = await typeOf(name);
      const names = reflector.propertyNames(type);
      return Object.fromEntries(names.map((each) => [each, describeType(reflector.property(type, each).type)]));
    },
  };
}

/** The diagnostic that the action throws, with the error's `cause`. */
export async function faultOf(action) {
  try {
    await action();
  } catch (thrown) {
    if (!(thrown instanceof BeansError)) throw thrown;
    return { ...thrown.diagnostics[0], cause: thrown.cause };
  }
  return expect.fail('nothing was thrown');
}

import { join } from 'node:path';
import { ClassRegistry } from '../../lib/core/classes/registry/class-registry.js';
import { ConversionService } from '../../lib/core/classes/conversion-service.js';
import { describeType } from '../../lib/core/classes/types/describe-type.js';
import { Reflector } from '../../lib/core/classes/reflection/reflector.js';
import { createSourceReader } from '../../lib/core/classes/source/source-reader.js';
import { failureOf, folderWith } from '../support/app.js';
import { describeSignature } from '../support/signatures.js';

/** Writes the files into a new folder, which holds ES modules unless they say otherwise. */
function project(files) {
  const all = Object.entries({ 'package.json': { type: 'module' }, ...files });
  return folderWith(
    Object.fromEntries(all.map(([name, text]) => [name, typeof text === 'string' ? text : JSON.stringify(text)])),
  );
}

/** The parts of lib/core/classes, put together for a folder or for new files. */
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
  const { diagnostics, cause } = await failureOf(action);
  return { ...diagnostics[0], cause };
}

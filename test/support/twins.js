import * as kit from '../../fixtures/kit.mjs';
import { loadContext } from '../../lib/index.js';
import { beansXml } from './app.js';
import { pathsOf } from './definition-files.js';

export const CONFIG = 'org.springframework.beans.factory.config';

/** Starts the beans with the kit's classes and no variables, beside the given files. */
export function startBeside(files, body, { attributes, classes, ...options } = {}) {
  const at = pathsOf({ ...files, 'beans.xml': beansXml(body, attributes) });
  return loadContext(at('beans.xml'), { variables: {}, classes: { kit, ...classes }, ...options });
}

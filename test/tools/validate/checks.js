import { join } from 'node:path';
import { validate } from '../../../lib/index.js';
import { beansXml, folderWith, ROOT } from '../../support/app.js';

export const KIT = { kit: join(ROOT, 'fixtures', 'kit.mjs') };

/** Validates a beans.xml with this body, which starts on line 2, beside the other `files`. */
export function check(body, { files, ...options } = {}) {
  const folder = folderWith({ 'beans.xml': beansXml(body, 'xmlns:x="urn:example"'), ...files });
  return validate(join(folder, 'beans.xml'), { classes: KIT, variables: {}, ...options });
}

/** Each finding as `severity code:line`. */
export function brief(findings) {
  return findings.map(({ severity, code, line }) => `${severity} ${code}${line === undefined ? '' : `:${line}`}`);
}

export async function briefly(body, options) {
  return brief(await check(body, options));
}

export function needing(name, id = 'a', attributes = '') {
  return `<bean id="${id}" class="kit.Person" p:friend-ref="${name}" ${attributes}/>`;
}

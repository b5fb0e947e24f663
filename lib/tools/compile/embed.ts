// Which files go into the module. Message bundles do, and what is asked for. Property files stay outside.
import { throwIfErrors } from '../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../core/diagnostics/render.js';
import type { Resource } from '../../core/resources/resource.js';
import type { CompileOptions } from './options.js';
import * as resources from './resources.js';
import type { Inventory } from './inventory.js';

export function embed(inventory: Inventory, given: CompileOptions): Map<string, Resource> {
  const faults: Diagnostic[] = [];
  const asked = resources.filesToEmbed(given.embed ?? [], inventory.first, faults);
  const configFiles = inventory.configFiles.flat().filter((file) => !isNamed(file, inventory));
  for (const { location } of asked.filter((each) => configFiles.includes(each.location))) {
    const message = `${displayPath(location)} cannot be embedded: a run looks for it before it has any resources`;
    faults.push(error('not-compilable', undefined, { message, subject: location, hint: 'ship it beside the program' }));
  }
  throwIfErrors(faults);
  refuseSecrets(asked.flatMap(resources.secretsIn), given);
  const bundles = [...inventory.messageBundles.values()].filter((each) => !inventory.propertyFiles.has(each.location));
  return new Map([...bundles, ...asked].map((each) => [each.location, each]));
}

/** Those that a run finds by itself, under every set of profiles. */
export function commonConfigFiles(inventory: Inventory): string[] {
  const [first = [], ...others] = inventory.configFiles;
  return first.filter((file) => !isNamed(file, inventory) && others.every((each) => each.includes(file)));
}

function isNamed(file: string, { searches }: Inventory): boolean {
  return searches.some(({ found }) => found.some(({ location }) => location === file));
}

export function refuseSecrets(secrets: readonly Diagnostic[], { allowSecrets }: CompileOptions): void {
  const hint = 'it would be in the compiled module: write a placeholder with no default, or pass --allow-secrets';
  if (!allowSecrets) throwIfErrors(secrets.map((each) => ({ ...each, severity: 'error', hint })));
}

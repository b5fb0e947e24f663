// Which files go into the module. Message bundles do, and what is asked for. Property files stay outside.
import { throwIfErrors } from '../../core/diagnostics/beans-error.js';
import { error, type Diagnostic } from '../../core/diagnostics/diagnostic.js';
import { displayPath } from '../../core/diagnostics/render.js';
import type { Resource } from '../../core/resources/resource.js';
import type { CompileOptions } from './compile.js';
import * as resources from './resources.js';
import type { Survey } from './survey.js';

export function embed(survey: Survey, given: CompileOptions): Map<string, Resource> {
  const faults: Diagnostic[] = [];
  const asked = resources.filesToEmbed(given.embed ?? [], survey.first, faults);
  const configFiles = survey.configFiles.flat().filter((file) => !isNamed(file, survey));
  for (const { location } of asked.filter((each) => configFiles.includes(each.location))) {
    const message = `${displayPath(location)} cannot be embedded: a run looks for it before it has any resources`;
    faults.push(error('not-compilable', undefined, { message, subject: location, hint: 'ship it beside the program' }));
  }
  throwIfErrors(faults);
  refuseSecrets(asked.flatMap(resources.secretsIn), given);
  const bundles = [...survey.messageBundles.values()].filter((each) => !survey.propertyFiles.has(each.location));
  return new Map([...bundles, ...asked].map((each) => [each.location, each]));
}

/** Those that a run finds by itself, under every set of profiles. */
export function commonConfigFiles(survey: Survey): string[] {
  const [first = [], ...others] = survey.configFiles;
  return first.filter((file) => !isNamed(file, survey) && others.every((each) => each.includes(file)));
}

function isNamed(file: string, { searches }: Survey): boolean {
  return searches.some(({ found }) => found.some(({ location }) => location === file));
}

export function refuseSecrets(secrets: readonly Diagnostic[], { allowSecrets }: CompileOptions): void {
  const hint = 'it would be in the compiled module: write a placeholder with no default, or pass --allow-secrets';
  if (!allowSecrets) throwIfErrors(secrets.map((each) => ({ ...each, severity: 'error', hint })));
}

// The platform that the process runs on, told by the variables that each one sets.
import { failure } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/near-names.js';
import type { Place } from '../diagnostics/source.js';

type Variables = Readonly<Record<string, string | undefined>>;

/** What is asked of an environment. */
export interface Surroundings {
  getProperty(key: string): string | undefined;
  getSystemEnvironment(): Variables;
}

const AZURE = ['WEBSITE_SITE_NAME', 'WEBSITE_INSTANCE_ID', 'WEBSITE_RESOURCE_GROUP', 'WEBSITE_SKU'];

/** The first that is detected counts. */
const PLATFORMS: Readonly<Record<string, (variables: Variables) => boolean>> = {
  'cloud-foundry': (variables) => (variables.VCAP_APPLICATION ?? variables.VCAP_SERVICES) !== undefined,
  heroku: (variables) => variables.DYNO !== undefined,
  sap: (variables) => variables.HC_LANDSCAPE !== undefined,
  nomad: (variables) => variables.NOMAD_ALLOC_ID !== undefined,
  kubernetes: (variables) =>
    Object.keys(variables).some(
      (name) => name.endsWith('_SERVICE_HOST') && variables[name.replace(/HOST$/, 'PORT')] !== undefined,
    ),
  'azure-app-service': (variables) => AZURE.every((name) => variables[name] !== undefined),
  'aws-ecs': (variables) => variables.AWS_EXECUTION_ENV?.startsWith('AWS_ECS') === true,
  none: () => true,
};

export function detectPlatform(variables: Variables): string {
  return Object.keys(PLATFORMS).find((name) => PLATFORMS[name]!(variables))!;
}

export function isOnPlatform(name: string, at: Place | undefined, environment: Surroundings): boolean {
  const stated = environment.getProperty('spring.main.cloud-platform');
  const platform = stated ? platformNamed(stated, undefined) : detectPlatform(environment.getSystemEnvironment());
  return platformNamed(name, at) === platform;
}

/** By any spelling, such as `CLOUD_FOUNDRY`. */
export function platformNamed(written: string, at: Place | undefined): string {
  const names = Object.keys(PLATFORMS);
  const found = names.find((name) => name.replaceAll('-', '') === written.trim().toLowerCase().replace(/[-_]/g, ''));
  if (found) return found;
  throw failure('type-mismatch', at, {
    message: `"${written}" is not a cloud platform`,
    hint: didYouMean(written, names) ?? `write one of ${names.join(', ')}`,
  });
}

import type { ClassRegistry } from '../../core/classes/registry/class-registry.js';
import { isBuiltIn } from '../../core/classes/values.js';
import type { BeanDefinitionRegistry } from '../../core/definitions/registry.js';
import { diagnosticsOf } from '../../core/diagnostics/beans-error.js';
import { allDefinitions } from './definitions.js';

const JAVA_NAME = /^[\p{L}\p{N}_$.]+$/u;
const PLATFORM_CLASS = /^(org\.springframework|java)\./;

/** In a Java project no class is in a module, and a class with no twin, a scan or the folders give it away. */
export async function namesJavaClasses(
  registry: BeanDefinitionRegistry,
  classes: ClassRegistry,
  hasJavaLayout: boolean,
): Promise<boolean> {
  const names = new Map<string, string | undefined>();
  for (const { class: name, at } of allDefinitions(registry)) {
    if (typeof name !== 'string' || /[$#]\{/.test(name)) continue;
    if (/[#/\\:]/.test(name)) return false;
    if (JAVA_NAME.test(name)) names.set(name, at?.source.file);
  }
  const scanned = registry.componentRequests.flatMap(({ scan }) => scan?.basePackages ?? []);
  if (scanned.some((each) => /[/\\]|^\./.test(each))) return false;
  let isJava = hasJavaLayout || scanned.length > 0;
  for (const [name, from] of names) {
    await classes.load(name, from);
    const isFound = exists(name, from, classes);
    if (isFound && !isTwin(name, from, classes)) return false;
    // A lone word in lower case is a package that is not installed.
    isJava ||= !isFound && /[.\p{Lu}]/u.test(name);
  }
  return isJava;
}

/** Libraries have twins too, such as the pools of connections. */
function isTwin(name: string, from: string | undefined, classes: ClassRegistry): boolean {
  try {
    return PLATFORM_CLASS.test(name) || isBuiltIn(Object(classes.find(name, from).value) as object);
  } catch (thrown) {
    diagnosticsOf(thrown);
    return false;
  }
}

function exists(name: string, from: string | undefined, classes: ClassRegistry): boolean {
  try {
    return classes.lookUp(name, from) !== undefined;
  } catch (thrown) {
    // It is there, and failed to load.
    return diagnosticsOf(thrown).length > 0;
  }
}

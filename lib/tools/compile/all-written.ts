// All that the bean files say, whatever the profiles and conditions, and whatever overrides it.
import { isBuiltin } from 'node:module';
import type { ClassRegistry } from '../../core/classes/registry/class-registry.js';
import type { When } from '../../core/definitions/document.js';
import { toDefinition } from '../../core/definitions/normalize.js';
import { placeOf } from '../../core/definitions/places.js';
import { BeanDefinitionRegistry } from '../../core/definitions/registry.js';
import { entriesOf } from '../../core/formats/shorthands.js';
import { loadClasses } from '../../core/linker/load-classes.js';
import type { ResourceLoader } from '../../core/resources/resource-loader.js';
import { groupsIn, type ReadBeanFile } from '../project/reachable-files.js';

export interface Written {
  /** Its beans are named by numbers. */
  readonly registry: BeanDefinitionRegistry;
  readonly conditions: readonly (readonly [When, from: string])[];
}

export function allWritten(files: Iterable<ReadBeanFile>): Written {
  const registry = new BeanDefinitionRegistry();
  const conditions: [When, string][] = [];
  for (const { documents, source } of files) {
    for (const { classes = {}, beans, when } of documents.flatMap(groupsIn)) {
      if (when) conditions.push([when, source.file]);
      for (const [name, path] of Object.entries(classes)) {
        registry.classMappings.push({ package: name, path, at: placeOf(classes, name) ?? source.place(0) });
      }
      for (const entry of entriesOf(beans)) {
        if ('import' in entry || 'alias' in entry || 'group' in entry) continue;
        if ('$element' in entry) registry.unhandledElements.push(entry);
        else registry.add(String(registry.getBeanDefinitionCount()), toDefinition(entry, source.place(0)));
        if ('when' in entry && entry.when) conditions.push([entry.when, source.file]);
      }
    }
  }
  return { registry, conditions };
}

/** Asks for every class and module that is named, so that those under a condition that is false now are recorded too. */
export async function visitAll(written: Written, classes: ClassRegistry, resources: ResourceLoader): Promise<void> {
  const { registry, conditions } = written;
  for (const { package: name, path, at } of registry.classMappings) classes.mapPackage(name, path, at?.source.file);
  await loadClasses(registry, classes);
  for (const [when, from] of conditions) {
    for (const { module, missingModule, beanOfType, missingBeanOfType } of [when].flat()) {
      for (const name of [module, missingModule]) if (name && !isBuiltin(name)) resources.hasModule(name, from);
      for (const name of [beanOfType, missingBeanOfType]) if (typeof name === 'string') await classes.load(name, from);
    }
  }
  // A post-processor may name any class of a package that is mapped to one module.
  for (const mapped of classes.packages())
    if ('module' in mapped) await classes.exportsOf(mapped).catch(() => undefined);
}

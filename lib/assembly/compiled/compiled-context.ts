// Puts together the parts of a compiled application, as lib/assembly/defaults.ts does those of an ordinary one.
import { ApplicationContext, type ContextParts } from '../../core/context/application-context.js';
import { BeanDefinitionRegistry } from '../../core/definitions/registry.js';
import { disableAutoConfiguration } from '../../extensions/boot/index.js';
import { assembleContext, type ContextOptions, type Toolkit } from '../assemble.js';
import { givenExtensions, namespacesOf } from '../extensions.js';
import type { Program } from './program.js';
import { CompiledClassRegistry } from './stored-classes.js';
import { StoredLoader } from './stored-loader.js';
import { StoredResources } from './stored-resources.js';
import { StoredSourceReader } from './stored-source-reader.js';

export type CompiledOptions = Omit<ContextOptions, 'readers'>;

export function compiledParts(
  program: Program,
  given: CompiledOptions,
  prepared?: Pick<ContextParts, 'environment' | 'resources' | 'log'>,
): ContextParts {
  const options = { ...given, extensions: [...givenExtensions(given), ...program.extensions] };
  const toolkit: Toolkit = {
    createRegistry: (own) => new BeanDefinitionRegistry(own),
    createResources: (own) => new StoredResources(own, program),
    createClasses: (own) => new CompiledClassRegistry({ ...own, host: program.modules }, program.classes),
    createSourceReader: () => new StoredSourceReader(program, (warning) => parts.warn(warning)),
    createLoader: (own) => new StoredLoader({ ...own, namespaceHandlers: namespacesOf(options) }, program),
    searchClasses: (search) => program.searchClasses(search),
  };
  const parts = assembleContext(
    toolkit,
    { ...options, classes: { ...program.packages, ...options.classes } },
    prepared,
  );
  return parts;
}

/** Problems in the definitions gather in the context. */
export function addDefinitions(context: ApplicationContext, program: Program): void {
  context.container.sources.add(async (registry, loader) => {
    // Compiling has seen that no package offers any.
    disableAutoConfiguration(registry);
    await (await loader()).load(program.entries);
  });
}

export async function loadCompiled(program: Program, options: CompiledOptions): Promise<ApplicationContext> {
  const context = new ApplicationContext(compiledParts(program, options));
  addDefinitions(context, program);
  await context.container.sources.whenRead();
  return context.refresh();
}

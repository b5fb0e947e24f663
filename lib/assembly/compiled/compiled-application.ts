import { basename } from 'node:path';
import { ClassRegistry } from '../../core/classes/registry/class-registry.js';
import { Reflector } from '../../core/classes/reflection/reflector.js';
import { ApplicationContext } from '../../core/context/application-context.js';
import { warning } from '../../core/diagnostics/diagnostic.js';
import { isOptedIn, launch, type Application, type RunOptions } from '../../extensions/boot/index.js';
import { assembleApplication } from '../application/assemble-application.js';
import { addDefinitions, compiledParts, type CompiledOptions } from './compiled-context.js';
import { notCompiled, type Program } from './program.js';
import { StoredSourceReader } from './stored-source-reader.js';

export type CompiledRunOptions = CompiledOptions & RunOptions;

export function runCompiled(program: Program, options: CompiledRunOptions): Promise<ApplicationContext> {
  return launch(compiledApplication(program, options));
}

export function compiledApplication(program: Program, options: CompiledRunOptions): Application {
  const { environment, resources, log, warn } = compiledParts(program, options);
  return assembleApplication({
    options,
    environment,
    resources,
    log,
    warn,
    beanFiles: program.entries,
    createReflector: () => new Reflector(new ClassRegistry(), new StoredSourceReader(program, warn)),
    discoverHooks() {
      const read = Array.from(environment.propertySources, ({ name }) => name);
      const isRead = (file: string): boolean => read.some((name) => name.includes(basename(file)));
      const isElsewhere = ['location', 'name'].some((key) => environment.containsProperty(`spring.config.${key}`));
      for (const file of isElsewhere ? [] : program.stored.configFiles.filter((each) => !isRead(each))) {
        const message = `${basename(file)} was read when the application was compiled, but is not there now`;
        const hint = 'put it beside the program, or set spring.config.location';
        warn(warning('missing-resource', undefined, { message, subject: file, hint }));
      }
      const isUnforeseen = isOptedIn(environment) && !program.stored.autoConfiguration;
      return isUnforeseen ? Promise.reject(notCompiled('auto-configuration')) : Promise.resolve({});
    },
    createContextParts: (settings) => compiledParts(program, settings, { environment, resources, log }),
    define: (context) => addDefinitions(context, program),
  });
}

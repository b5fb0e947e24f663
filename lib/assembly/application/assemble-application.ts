// What an ordinary application and a compiled one have in common.
import type { Reflector } from '../../core/classes/reflection/reflector.js';
import { isOpen } from '../../core/classes/types/type.js';
import { nameBuiltIn } from '../../core/classes/values.js';
import { ApplicationContext, type ContextParts } from '../../core/context/application-context.js';
import { deliveryOf, wantedBy } from '../../core/context/events/listeners.js';
import { PathKinds } from '../../core/resources/path-kinds.js';
import { RUN_CLASSES, type Application, type RunOptions } from '../../extensions/boot/index.js';
import type { ContextOptions } from '../assemble.js';

interface ApplicationParts extends Omit<Application, 'paths' | 'interestOf' | 'createContext'> {
  readonly options: ContextOptions & RunOptions;
  readonly paths?: PathKinds | undefined;
  readonly createReflector: () => Reflector;
  readonly createContextParts: (settings: ContextOptions) => ContextParts;
}

export function assembleApplication(parts: ApplicationParts): Application {
  const { options, environment, paths = new PathKinds() } = parts;
  let reflector: Reflector | undefined;
  return {
    ...parts,
    paths,
    interestOf(listener, event) {
      const wanted = wantedBy(listener, (reflector ??= parts.createReflector()));
      if (isOpen(wanted)) return 'any';
      return deliveryOf(event, wanted, reflector) ? 'this' : 'other';
    },
    createContext({ allowOverriding, allowCircularReferences, shutdownTimeout, stopTimeout }) {
      nameBuiltIn(RUN_CLASSES);
      const id = options.id ?? environment.resolvePlaceholders('${spring.application.name:application}');
      const settings = { ...options, id, allowOverriding, allowCircularReferences, shutdownTimeout, stopTimeout };
      return new ApplicationContext(parts.createContextParts(settings));
    },
  };
}

// The classes of an analysis that is to use none: only the twins that resolve placeholders, and what they are made of.
import { ClassRegistry, type FoundClass } from '../../core/classes/registry/class-registry.js';
import { ConversionService } from '../../core/classes/conversion-service.js';
import { Reflector } from '../../core/classes/reflection/reflector.js';
import type { Environment } from '../../core/environment/environment.js';
import type { FactoryParts } from '../../core/factory/bean-factory.js';
import { classesOf } from '../../assembly/extensions.js';

const JAVA_DATA = /^java\.(util\.\w+|lang\.(String|Integer|Long|Boolean))$/;
const SPRING_DATA = /^org\.springframework\.(core\.io\.\w+|beans\.factory\.config\.(List|Set|Map)FactoryBean)$/;
const CONFIGURER =
  /^org\.springframework\.(beans\.factory\.config|context\.support)\.\w*(Configurer|PropertiesFactoryBean)$/;

/** Whether it only holds data, which a configurer may be given. */
export function isDataTwin(name: string): boolean {
  return JAVA_DATA.test(name) || SPRING_DATA.test(name);
}

export function withoutClasses(parts: FactoryParts, environment: Environment): FactoryParts {
  const classes = new ConfigurersOnly({ modules: false, builtIns: classesOf({}, environment) });
  const reflector = new Reflector(classes);
  const conversion = new ConversionService(reflector, classes);
  return { ...parts, classes, reflector, conversion, ignoresUnknownClasses: true };
}

class ConfigurersOnly extends ClassRegistry {
  override load(name: string, from?: string): Promise<void> | undefined {
    return isNeeded(name) ? super.load(name, from) : undefined;
  }

  override lookUp(name: string, from?: string): FoundClass | undefined {
    return isNeeded(name) ? super.lookUp(name, from) : undefined;
  }
}

function isNeeded(name: string): boolean {
  return CONFIGURER.test(name) || isDataTwin(name);
}

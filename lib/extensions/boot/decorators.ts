// The decorators of Boot. Like all others they only take notes, and what acts on them is imported on demand.
import { dirname } from 'node:path';
import {
  defineDecorator,
  type ApplicationContext,
  type Class,
  type ConditionsSpec,
  type Decorator,
} from '../../extension.js';
import { ComponentScan, Conditional, Configuration, Import, type AnnotatedElement } from '../decorators/index.js';
import { enableAutoConfiguration, type AutoConfigurationOptions } from './auto/enable.js';

export interface BootApplicationOptions extends AutoConfigurationOptions {
  /** What to scan in place of the class's own folder. */
  readonly scanBasePackages?: readonly string[] | undefined;
}

export interface PropertyConditionOptions {
  /** By default, any value but `false` holds. */
  readonly havingValue?: string | number | boolean | undefined;
  readonly matchIfMissing?: boolean | undefined;
}

/** Text is a bean's name, and a class a bean's type. */
type BeanNamesOrTypes = (string | Class)[];

class AutoConfigurationRegistrar {
  #context!: ApplicationContext;

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  registerBeanDefinitions(importer: AnnotatedElement): void {
    const options = importer.getAnnotation(EnableAutoConfiguration)?.args[0];
    const from = importer.at && dirname(importer.at.source.file);
    enableAutoConfiguration(this.#context, { from, ...options }, false);
  }
}

export const EnableAutoConfiguration = defineDecorator<[options?: AutoConfigurationOptions]>(
  'EnableAutoConfiguration',
  {
    compose: () => [Import(AutoConfigurationRegistrar)],
  },
);

/** Configuration, a scan of the class's own folder and auto-configuration in one. */
export const BootApplication = defineDecorator<[options?: BootApplicationOptions]>('BootApplication', {
  compose: ({ scanBasePackages = [], ...options } = {}) => [
    Configuration(),
    ComponentScan(...scanBasePackages),
    EnableAutoConfiguration(options),
  ],
});

/** Makes beans of classes that have `@ConfigurationProperties` and that no scan finds. */
export const EnableConfigurationProperties = defineDecorator<Class[]>('EnableConfigurationProperties', {
  takesClasses: true,
  compose: (...classes) => [Import(...classes)],
});

export const ConditionalOnBean = defineDecorator<BeanNamesOrTypes>('ConditionalOnBean', {
  takesClasses: true,
  compose: (...beans) => when('register', beans.map(presenceOf)),
});

/** With no argument, it is about the type of the bean that it stands on. */
export const ConditionalOnMissingBean = defineDecorator<BeanNamesOrTypes>('ConditionalOnMissingBean', {
  takesClasses: true,
  compose: (...beans) => when('register', beans.map(absenceOf), 'missingBeanOfType'),
});

export const ConditionalOnProperty = defineDecorator<[name: string, options?: PropertyConditionOptions]>(
  'ConditionalOnProperty',
  {
    compose: (property, options) => when('parse', [{ ...options, property }]),
  },
);

/** The expression may have placeholders, which are resolved first. */
export const ConditionalOnExpression = defineDecorator<[expression: string]>('ConditionalOnExpression', {
  compose: (expression) => [
    Conditional({
      phase: 'parse',
      matches: async (context, element) =>
        (await import('./decorator-conditions.js')).expressionHoldsFor(element, expression, context),
    }),
  ],
});

export const ConditionalOnModule = defineDecorator<string[]>('ConditionalOnModule', {
  compose(...modules) {
    const conditions = modules.map((module) => ({ module }));
    return when('parse', conditions);
  },
});

export const ConditionalOnMissingModule = defineDecorator<string[]>('ConditionalOnMissingModule', {
  compose(...modules) {
    const conditions = modules.map((missingModule) => ({ missingModule }));
    return when('parse', conditions);
  },
});

function presenceOf(bean: string | Class): ConditionsSpec {
  return typeof bean === 'string' ? { bean } : { beanOfType: bean };
}

function absenceOf(bean: string | Class): ConditionsSpec {
  return typeof bean === 'string' ? { missingBean: bean } : { missingBeanOfType: bean };
}

/** With no conditions, `ofOwnType` is asked of the type of the bean that the decorator stands on. */
function when(
  phase: 'parse' | 'register',
  conditions: readonly ConditionsSpec[],
  ofOwnType: 'beanOfType' | 'missingBeanOfType' = 'beanOfType',
): Decorator[] {
  return [
    Conditional({
      phase,
      matches: async (context, element) =>
        (await import('./decorator-conditions.js')).holdFor(element, conditions, ofOwnType, context),
    }),
  ];
}

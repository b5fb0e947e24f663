import type { BeanTypes } from '../../../core/classes/bean-types.js';
import { ConversionService } from '../../../core/classes/conversion-service.js';
import type { Class } from '../../../core/definitions/document.js';
import { failure } from '../../../core/diagnostics/beans-error.js';
import { FactoryAware } from './factory-aware.js';
import { typeOfResult } from './values.js';

interface ConverterBean {
  convert(value: unknown): unknown;
  /** Stands in for the declared return type of `convert`. */
  readonly targetType?: Class;
}

const SCALAR_CLASSES: Readonly<Record<string, unknown>> = { number: Number, boolean: Boolean, bigint: BigInt };

/** Gives a conversion service with further converters. Under the name `conversionService` it replaces the default. */
export class ConversionServiceFactoryBean extends FactoryAware {
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: { converters: Set },
    methods: { getObject: { returns: ConversionService } },
  };

  converters: ReadonlySet<ConverterBean> | null = null;
  #service: ConversionService | undefined;

  afterPropertiesSet(): void {
    this.getObject();
  }

  getObject(): ConversionService {
    if (this.#service) return this.#service;
    const service = new ConversionService(this.factory.conversionService.reflector, this.factory.classes);
    for (const converter of this.converters ?? []) {
      service.addConverter(this.#targetOf(converter), (value: unknown) => converter.convert(value));
    }
    return (this.#service = service);
  }

  getObjectType(): typeof ConversionService {
    return ConversionService;
  }

  #targetOf(converter: ConverterBean): Class {
    const { reflector } = this.factory.conversionService;
    if (typeof converter?.convert === 'function') {
      const returns = reflector.methods(reflector.typeOfValue(converter), 'convert')?.[0]?.returns;
      const target = converter.targetType ?? (returns && (reflector.classOf(returns) ?? SCALAR_CLASSES[returns.kind]));
      if (target) return target as Class;
    }
    throw failure('invalid-definition', undefined, {
      message: `it is not known what this ${typeOfResult(converter)?.name ?? 'converter'} converts to`,
      hint: 'a converter has a method convert(value), and declares its return type or has a class in targetType',
    });
  }
}

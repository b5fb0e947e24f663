import {
  ConversionService,
  createConversionService,
  hasMethod,
  type BeanTypes,
  type ConverterFactory,
  type ConverterObject,
  type GenericConverter,
} from '../../../extension.js';
import { FactoryAware } from './factory-aware.js';

/** Gives a conversion service with further converters. Under the name `conversionService` it replaces the default. */
export class ConversionServiceFactoryBean extends FactoryAware {
  static readonly beanTypes: BeanTypes = {
    args: {},
    properties: { converters: Set },
    methods: { getObject: { returns: ConversionService } },
  };

  converters: ReadonlySet<ConverterObject | GenericConverter | ConverterFactory> | null = null;
  #service: ConversionService | undefined;

  afterPropertiesSet(): void {
    this.getObject();
  }

  getObject(): ConversionService {
    if (this.#service) return this.#service;
    const service = createConversionService(this.factory);
    for (const converter of this.converters ?? []) {
      if (hasMethod(converter, 'getConverter')) service.addConverterFactory(converter as ConverterFactory);
      else service.addConverter(converter as ConverterObject);
    }
    return (this.#service = service);
  }

  getObjectType(): typeof ConversionService {
    return ConversionService;
  }
}

import {
  classOfValue,
  ConversionService,
  createConversionService,
  failure,
  returnedClasses,
  type BeanTypes,
  type Class,
} from '../../../extension.js';
import { FactoryAware } from './factory-aware.js';

interface ConverterBean {
  convert(value: unknown): unknown;
  /** Stands in for the declared return type of `convert`. */
  readonly targetType?: Class;
}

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
    const service = createConversionService(this.factory);
    for (const converter of this.converters ?? []) {
      service.addConverter(this.#targetOf(converter), (value: unknown) => converter.convert(value));
    }
    return (this.#service = service);
  }

  getObjectType(): typeof ConversionService {
    return ConversionService;
  }

  #targetOf(converter: ConverterBean): Class {
    const Converter = classOfValue(converter);
    if (Converter && typeof converter.convert === 'function') {
      const target = converter.targetType ?? returnedClasses(this.factory, Converter).get('convert');
      if (target) return target;
    }
    throw failure('invalid-definition', undefined, {
      message: `it is not known what this ${Converter?.name ?? 'converter'} converts to`,
      hint: 'a converter has a method convert(value), and declares its return type or has a class in targetType',
    });
  }
}

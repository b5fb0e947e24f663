import type { ClassesOption } from '../../core/classes/registry/class-registry.js';
import { Reflector } from '../../core/classes/reflection/reflector.js';
import { isClass } from '../../core/classes/values.js';
import { failure } from '../../core/diagnostics/beans-error.js';
import { ClassMetadata } from './class-metadata.js';

export interface MetadataReaderOptions {
  /** Package mappings, as a context takes them. */
  readonly classes?: ClassesOption | undefined;
  /** The file from which paths and packages are resolved. Without it they start from the working directory. */
  readonly from?: string | undefined;
}

export interface MetadataReader {
  getClassMetadata(): ClassMetadata;
  /** The same object, which also knows the decorators. */
  getAnnotationMetadata(): ClassMetadata;
}

/** Reads classes from source and declaration files, and runs none of their modules. It reads each file once. */
export class SimpleMetadataReaderFactory {
  readonly #options: MetadataReaderOptions;
  #reflector: Promise<Reflector> | undefined;

  constructor(options: MetadataReaderOptions = {}) {
    this.#options = options;
  }

  /** `className` is written as in a bean's `class`. */
  async getMetadataReader(className: string): Promise<MetadataReader> {
    const reflector = await (this.#reflector ??= this.#createReflector());
    const { from } = this.#options;
    await reflector.classes.load(className, from);
    const { value } = reflector.classes.find(className, from);
    if (!isClass(value) || reflector.typeOfClass(value).kind === 'unknown') {
      const message = `"${className}" is not a class, as far as its source shows`;
      throw failure('not-a-class', undefined, { message, subject: className });
    }
    const metadata = new ClassMetadata(value, reflector);
    return { getClassMetadata: () => metadata, getAnnotationMetadata: () => metadata };
  }

  async #createReflector(): Promise<Reflector> {
    const { describing } = await import('../analysis/described/describing.js');
    const { toolkit } = (await describing()).options;
    const classes = toolkit.createClasses({});
    classes.configure(this.#options.classes ?? {});
    return new Reflector(classes, toolkit.createSourceReader(classes));
  }
}

import type { SourceReader } from './types/shape.js';

/**
 * How source is read for a `ConversionService`, a `BeanWrapper` or a proxy that is made outside any context.
 * The entries that export those fill it in, once. An import here would put the parser's code into every bundle.
 */
export const standalone: { createSourceReader?: () => SourceReader } = {};

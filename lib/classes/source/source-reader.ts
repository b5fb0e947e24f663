import type { SourceReader } from '../shape.js';

export function createSourceReader(): SourceReader {
  return {
    glance: () => ({ mayHaveTypes: false, mayBeAbstract: false }),
    declarationOf: () => undefined,
    shapeOf: () => undefined,
    shapeOfCode: () => undefined,
    signaturesOf: () => undefined,
    locate: () => undefined,
  };
}

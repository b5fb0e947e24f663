import { diagnosticsOf } from '../../core/diagnostics/beans-error.js';
import type { Source } from '../../core/diagnostics/source.js';
import { ResourceLoader } from '../../core/resources/resource-loader.js';

/** Nothing for a file that cannot be read, which whoever needed it has reported. */
export function sourceOf(file: string, resources = new ResourceLoader()): Source | undefined {
  try {
    return resources.fileAt(file).source();
  } catch (thrown) {
    diagnosticsOf(thrown);
    return undefined;
  }
}

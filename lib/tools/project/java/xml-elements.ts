import type { ForeignElement } from '../../../core/definitions/document.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { DEFAULT_LIMITS } from '../../../core/diagnostics/limits.js';
import { childElements } from '../../../core/formats/foreign.js';
import { openForeign } from '../../../core/formats/xml/foreign-element.js';
import { scanXml } from '../../../core/formats/xml/scanner.js';
import type { Resource } from '../../../core/resources/resource.js';

/** The children of an XML file's root, whole and with their places. */
export function elementsIn(file: Resource, faults: Diagnostic[]): ForeignElement[] {
  let parts: ForeignElement[] = [];
  try {
    const source = file.source({ limits: DEFAULT_LIMITS });
    const transcript = { diagnostics: faults, comments: undefined };
    scanXml(source, DEFAULT_LIMITS, transcript, (tag) => openForeign(tag, (root) => (parts = childElements(root))));
  } catch (thrown) {
    faults.push(...diagnosticsOf(thrown));
  }
  return parts;
}

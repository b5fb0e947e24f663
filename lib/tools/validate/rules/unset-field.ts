import { warning, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { Analysis } from '../../analysis.js';
import { membersOf } from '../queries/lacking-members.js';
import { plansWithInner } from '../queries/plans.js';

/** `repo!: Repo` tells the compiler that something sets the field, so the compiler will not notice if nothing does. */
export function* unsetField({ linker, classesWereUsed }: Analysis): Iterable<Diagnostic> {
  // A post-processor of the user's may set any field.
  if (!classesWereUsed || linker.mayReplaceBeans()) return;
  for (const { name, creation, wiring, definition, diagnostics } of plansWithInner(linker)) {
    if (creation.kind !== 'construct' || diagnostics.some(({ severity }) => severity === 'error')) continue;
    const wired = new Set([
      ...[...wiring.properties, ...wiring.autowired].map((each) => membersOf(each.name)[0]?.name),
      ...wiring.injections.map(({ member }) => member),
    ]);
    for (const field of linker.reflector.unsetFields(creation.class)) {
      if (wired.has(field)) continue;
      yield warning('unset-field', definition.places.class ?? definition.at, {
        message: `nothing sets the field "${field}" of "${name}", which ${creation.class.name} declares as ${field}!`,
        subject: field,
        hint: `give the bean the property "${field}", or declare the field as ${field}? if it may stay undefined`,
      });
    }
  }
}

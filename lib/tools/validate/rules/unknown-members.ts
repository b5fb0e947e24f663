// The linker refuses a member only where it is sure of the class. Where a class is merely declared, the instance may be
// of a subclass that has more, so a start waits to see; but a name that the declared class lacks is most likely a slip.
import { describeType } from '../../../core/classes/types/describe-type.js';
import { UNKNOWN, type Type } from '../../../core/classes/types/type.js';
import type { Definition, TextValue } from '../../../core/definitions/definition.js';
import { textToRead } from '../../../core/definitions/literal-text.js';
import { valuesOf } from '../../../core/definitions/walk.js';
import type { Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import type { ExpressionStep } from '../../../core/expression/syntax.js';
import { hasExpression, namesIn, parseTemplate } from '../../../core/expression/template.js';
import { INFERRED } from '../../../core/linker/beans/link-bean.js';
import { unknownMethod } from '../../../core/linker/beans/link-creation.js';
import type { Linker } from '../../../core/linker/linker.js';
import type { MemberName } from '../../../core/extension/inspection.js';
import type { Analysis } from '../../analysis.js';
import { lackingAlong, lackingStatic, membersOf } from '../queries/lacking-members.js';
import { concretePlans } from '../queries/plans.js';
import { givenValueOf, isChained } from '../../../core/definitions/given.js';
import { lacksMethod } from '../../../core/linker/catalog/lacks-method.js';

export function* unknownMembers({ linker, classesWereUsed }: Analysis): Iterable<Diagnostic> {
  if (!classesWereUsed) return;
  for (const { definition, diagnostics } of concretePlans(linker)) {
    // So each path and expression is known to parse, and each parent to be there.
    if (diagnostics.some(({ severity }) => severity === 'error')) continue;
    yield* inDefinition(definition, linker);
    for (const value of valuesOf(definition)) {
      if (value.kind === 'bean') yield* inDefinition(linker.catalog.registry.mergeInner(value.definition), linker);
      if (value.kind === 'text' && hasExpression(textToRead(value))) yield* inTemplate(value, linker);
    }
  }
}

function* inDefinition(definition: Definition, linker: Linker): Iterable<Diagnostic> {
  const { catalog, reflector } = linker;
  const { instance } = catalog.typesOfDefinition(definition);
  const wired = isChained(definition) ? catalog.typesOfDefinition({ ...definition, calls: [] }).instance : instance;
  for (const { name, at } of definition.properties) yield* lackingAlong(wired, membersOf(name), at, reflector);
  if (definition.factoryMethod === undefined && !isChained(definition) && !givenValueOf(definition)) return;
  for (const key of ['initMethod', 'destroyMethod'] as const) {
    const method = definition[key];
    if (!method || method === INFERRED) continue;
    const isLacking = isChained(definition)
      ? lacksMethod(instance, method, reflector)
      : reflector.hasMethod(instance, method) === 'no';
    if (!isLacking) continue;
    const at = definition.places[key] ?? definition.at;
    yield {
      ...unknownMethod(describeType(instance), method, reflector.methodNames(instance), at),
      severity: 'warning',
    };
  }
}

function* inTemplate(value: TextValue, linker: Linker): Iterable<Diagnostic> {
  const [text, at] = [textToRead(value), value.at];
  const { catalog, classes, limits, reflector } = linker;
  if (catalog.registry.isUnresolved(text)) return;
  for (const { from, name, steps } of namesIn(parseTemplate(text, limits)).paths) {
    const members = steps.map(memberOfStep);
    if (from === 'bean') yield* lackingAlong(typeOfBean(name, linker), members, at, reflector);
    const found = from === 'class' && classes.lookUp(name, at?.source.file);
    if (found && members[0]) yield* lackingStatic(found, members[0], at);
  }
}

function typeOfBean(name: string, { catalog }: Linker): Type {
  return catalog.definitionOf(name) ? catalog.typeOf(name) : UNKNOWN;
}

function memberOfStep(step: ExpressionStep): MemberName | undefined {
  return step.kind === 'property' || step.kind === 'method' ? step : undefined;
}

// What a start finds only by doing it, where the doing needs no other bean and none of the user's code.
import { isScalarType } from '../../../core/classes/types/type.js';
import type { Definition } from '../../../core/definitions/definition.js';
import { diagnosticsOf } from '../../../core/diagnostics/beans-error.js';
import { placed, type Diagnostic } from '../../../core/diagnostics/diagnostic.js';
import { evaluateTemplate } from '../../../core/expression/evaluate.js';
import { namesIn } from '../../../core/expression/template.js';
import { expressionHost } from '../../../core/factory/create/evaluate-expression.js';
import type { FactoryState } from '../../../core/factory/factory-state.js';
import type { Task } from '../../../core/factory/tasks/task.js';
import { createUnmanaged } from '../../../core/factory/unmanaged-beans.js';
import type { Linker } from '../../../core/linker/linker.js';
import type { BeanPlan, ExpressionPlan, Target, ValuePlan } from '../../../core/linker/plan.js';
import { convertFor } from '../../../core/linker/values/fit-value.js';
import { valuesIn } from '../../../core/linker/walk.js';
import type { Analysis } from '../../analysis.js';
import { concretePlans } from '../queries/plans.js';
import { isResolved } from '../queries/texts.js';

export async function evaluateValues(analysis: Analysis): Promise<Diagnostic[]> {
  const { linker, classesWereUsed } = analysis;
  const faults: Diagnostic[] = [];
  for (const plan of concretePlans(linker)) {
    const values = valuesIn(plan);
    const innerPlans = values.flatMap((value) => (value.kind === 'inner' ? value.plan : []));
    for (const each of [plan, ...innerPlans]) {
      if (isCheckedByBuilding(each, analysis)) faults.push(...(await faultsOfBuilding(each, analysis)));
    }
    // Java has methods that its twins lack, so where the classes may be Java's a failure proves nothing.
    if (classesWereUsed) for (const value of values) faults.push(...faultsOfConstant(value, linker));
  }
  return faults;
}

function isCheckedByBuilding(plan: BeanPlan, { registry }: Analysis): boolean {
  return (
    plan.creation.kind === 'construct' &&
    Reflect.get(plan.creation.class, 'checkedByBuilding') === true &&
    plan.diagnostics.length === 0 &&
    valuesIn(plan).every(({ kind }) => kind !== 'ref' && kind !== 'inner' && kind !== 'expression') &&
    isResolved(plan.definition, registry)
  );
}

async function faultsOfBuilding({ name, definition }: BeanPlan, analysis: Analysis): Promise<readonly Diagnostic[]> {
  const { state } = analysis.factory;
  try {
    await state.runner.run(build(state, name, definition));
    return [];
  } catch (thrown) {
    return diagnosticsOf(thrown).filter(({ code }) => analysis.classesWereUsed || code === 'missing-resource');
  }
}

function* build(state: FactoryState, name: string, definition: Definition): Task<void> {
  yield* createUnmanaged(state, name, definition);
}

function faultsOfConstant(value: ValuePlan, linker: Linker): Diagnostic[] {
  const [expression, target] = value.kind === 'convert' ? [value.value, value.target] : [value];
  if (expression.kind !== 'expression' || !isConstant(expression, linker)) return [];
  try {
    evaluateFor(target, expression, linker);
    return [];
  } catch (thrown) {
    return diagnosticsOf(thrown).map((each) => placed(each, expression.at));
  }
}

function isConstant({ template }: ExpressionPlan, { catalog }: Linker): boolean {
  const { beans, classes } = namesIn(template);
  return beans.length + classes.length === 0 && !catalog.registry.isUnresolved(template.text);
}

function evaluateFor(target: Target | undefined, { template, at, isSecret }: ExpressionPlan, linker: Linker): void {
  const { done, value } = evaluateTemplate(template, expressionHost(linker, at), isSecret).next();
  if (!done || !target) return;
  // To convert to a class might call its constructor.
  const { type } = target;
  if (isScalarType(type.kind === 'array' || type.kind === 'set' ? type.element : type)) {
    convertFor(value, target, linker.conversion);
  }
}

import type { Maker, Operand, Recipe, Step } from './steps.js';

/**
 * Writes the recipe as a function, which the engine optimises as it would code written by hand. Its text holds only
 * numbers and our own words: classes, names and values are passed in as data. Throws an EvalError where that is forbidden.
 */
export function generateMaker({ steps, blame, refuseToWait }: Recipe): Maker {
  const data = new Map<unknown, number>();
  const datum = (value: unknown): string => {
    // A Map does not tell -0 from 0.
    if (Object.is(value, -0)) return '-0';
    if (!data.has(value)) data.set(value, data.size);
    return `d${data.get(value)}`;
  };
  const operand = (each: Operand): string => ('step' in each ? `r${each.step}` : datum(each.value));
  const list = (operands: readonly Operand[]): string => operands.map(operand).join(', ');

  function expression(step: Step): string {
    switch (step.kind) {
      case 'construct':
        return `new ${datum(step.class)}(${list(step.args)})`;
      case 'invoke':
        return `${operand(step.target)}[${datum(step.method)}](${list(step.args)}) ?? null`;
      case 'assign':
        return `${operand(step.target)}[${datum(step.name)}] = ${operand(step.value)}`;
      case 'array':
        return `[${list(step.items)}]`;
      case 'delegate': {
        const value = operand(step.value);
        const work = `${datum(step.work)}(${value}, store, explicit)`;
        const lacksAll = step.onlyIfHas?.map((member) => `${value}?.[${datum(member)}] === undefined`).join(' && ');
        return lacksAll ? `${lacksAll} ? ${value} : ${work}` : work;
      }
    }
  }

  const lines = steps.map((step, index) => {
    const mayWait = step.kind === 'construct' || step.kind === 'invoke';
    const check = mayWait ? `if (r${index}?.then !== undefined) refuseToWait(${index}, r${index});` : '';
    return `at = ${index}; const r${index} = ${expression(step)}; ${check}`;
  });
  const source = `'use strict';
    const [${Array.from(data.values(), (index) => `d${index}`).join(', ')}] = data;
    return (store, explicit) => {
      let at = 0;
      try {
        ${lines.join('\n')}
        return r${steps.length - 1};
      } catch (thrown) {
        throw blame(at, thrown);
      }
    };`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text holds nothing of the user's
  const link = new Function('data', 'blame', 'refuseToWait', source) as (...parts: unknown[]) => Maker;
  return link([...data.keys()], blame, refuseToWait);
}

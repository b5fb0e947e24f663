import { isCall, mayWait, Pending, Stop, type Maker, type Operand, type Recipe, type Step } from './steps.js';

/**
 * Writes the recipe as a function, which the engine optimises as it would code written by hand. Its text holds only
 * numbers and our own words: classes, names and values are passed in as data. Throws an EvalError where that is forbidden.
 */
export function generateMaker({ steps }: Recipe): Maker {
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
      case 'delegate':
        return `${datum(step.work)}(${operand(step.value)}, store)`;
    }
  }

  function statements(step: Step, index: number): string {
    const result = `r${index}`;
    const run = `${result} = ${expression(step)}; done = ${index + 1};`;
    if (mayWait(step)) {
      return `${isCall(step) ? 'if (isInOpenScope) break steps;' : ''} ${run} if (${result}?.then !== undefined) break steps;`;
    }
    if (step.kind !== 'delegate') return run;
    const delegate = `${run} if (${result} instanceof Pending) break steps;`;
    const value = operand(step.value);
    const lacksAll = step.onlyIfHas?.map((member) => `${value}?.[${datum(member)}] === undefined`).join(' && ');
    return lacksAll ? `if (${lacksAll}) { ${result} = ${value}; done = ${index + 1}; } else { ${delegate} }` : delegate;
  }

  const lines = steps.map(statements);
  const results = steps.map((_, index) => `r${index}`).join(', ');
  const source = `'use strict';
    const [${Array.from(data.values(), (index) => `d${index}`).join(', ')}] = data;
    return (store, isInOpenScope) => {
      let done = 0, failure, ${results};
      steps: try {
        ${lines.join('\n')}
        return r${steps.length - 1};
      } catch (thrown) {
        failure = { thrown };
      }
      return new Stop([${results}].slice(0, done), failure);
    };`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text holds nothing of the user's
  const link = new Function('data', 'Pending', 'Stop', source) as (...parts: unknown[]) => Maker;
  return link([...data.keys()], Pending, Stop);
}

import { expect } from 'chai';
import fc from 'fast-check';
import { BeansError } from '../../lib/index.js';
import { graphs, heldBy, nameOf, neededBy, SIZE, stage, STEPS } from '../support/random-graphs.js';

const NAMES = Array.from({ length: SIZE }, (_, index) => `b${index}`);
const labels = fc.constantFrom(...NAMES, ...NAMES, ...NAMES.map((name) => `${name} inner`));
const runs = (numRuns) => ({ seed: 11, numRuns: numRuns * Number(process.env.THOROUGH ?? 1), unbiased: true });

/** The BeansError that the work fails with, if it does. Mocha fails the test on a rejection that nobody handles. */
const attempt = (work) =>
  work.then(
    () => undefined,
    (error) => (expect(error, error.stack).to.be.instanceOf(BeansError), error),
  );

function expectAllPutAway(instances, graph) {
  for (const bean of instances.filter(({ isKept }) => isKept)) {
    expect(bean.destructions, `destructions of ${bean.label}`).to.have.length(bean.initializedAt ? 1 : 0);
    expect(bean.isOn, `${bean.label} is running`).not.to.equal(true);
    for (const held of bean.initializedAt ? heldBy(bean) : []) {
      const isInOneCycle = neededBy(nameOf(held), graph).has(nameOf(bean));
      if (isInOneCycle || held.destructions.length === 0) continue;
      expect(bean.destructions[0], `${bean.label} before ${held.label}`).to.be.below(held.destructions[0]);
    }
  }
}

function expectWhole(bean) {
  for (const each of [bean.madeBy ?? bean, ...heldBy(bean)]) {
    expect(each.initializedAt, `${each.label} is initialised`).to.be.above(0);
    expect(each.destructions, `destructions of ${each.label}`).to.deep.equal([]);
  }
}

describe('a random graph', function () {
  this.timeout(600_000);

  for (const step of STEPS) {
    it(`is put away in order, each bean once, when "${step}" fails`, async () => {
      let failures = 0;
      const property = fc.asyncProperty(graphs, labels, async (graph, label) => {
        const { context, instances, thrown } = stage(graph, { label, step });
        const error = await attempt(context.refresh());
        if (error?.diagnostics[0].code === 'bean-failed') expect(thrown).to.include(error.cause);
        if (error?.diagnostics[0].code === 'bean-failed' && !graph.parallel) expect(error.cause).to.equal(thrown[0]);
        if (!error) {
          await Promise.all(NAMES.map((name) => attempt(context.getBeanAsync(name))));
          for (const name of NAMES) await attempt(context.getBeanAsync(name).then(expectWhole));
        }
        await attempt(context.close());
        expectAllPutAway(instances, graph);
        failures += Math.sign(thrown.length);
      });
      await fc.assert(property, runs(150));
      expect(failures, 'graphs in which the step was reached').to.be.above(0);
    });
  }

  it('is put away when it is closed at any moment, twice, while beans are asked for', async () => {
    const property = fc.asyncProperty(graphs, fc.nat(120), async (graph, turns) => {
      const { context, instances } = stage(graph);
      const work = [
        attempt(context.refresh().then(() => Promise.all(NAMES.map((name) => attempt(context.getBeanAsync(name)))))),
      ];
      for (let turn = 0; turn < turns; turn++) await undefined;
      await Promise.all([context.close(), context.close()]);
      expectAllPutAway(instances, graph);
      await Promise.all(work);
      expect((await attempt(context.getBeanAsync('b0'))).code).to.equal('context-closed');
      expectAllPutAway(instances, graph);
    });
    await fc.assert(property, runs(400));
  });

  it('that starts one bean at a time also starts in parallel, with the same singletons', async () => {
    const singletonsOf = async (graph) => {
      const { context, instances } = stage(graph);
      const error = await attempt(context.refresh());
      return error?.code ?? instances.flatMap(({ isKept, label }) => (isKept ? label : [])).sort();
    };
    const property = fc.asyncProperty(graphs, async (graph) => {
      const inTurn = await singletonsOf({ ...graph, parallel: false });
      if (Array.isArray(inTurn)) expect(await singletonsOf({ ...graph, parallel: true })).to.deep.equal(inTurn);
    });
    await fc.assert(property, runs(400));
  });
});

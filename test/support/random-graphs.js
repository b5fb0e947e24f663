import fc from 'fast-check';
import { contextWith, ref } from './app.js';

export const STEPS = ['construct', 'set', 'before', 'init', 'after', 'product', 'start', 'listen', 'stop', 'destroy'];
export const SIZE = 6;

const name = fc.nat(SIZE - 1).map((index) => `b${index}`);
const need = fc.record({ name, isInner: fc.constantFrom(false, false, false, true) });
const rarely = (item) => fc.oneof({ arbitrary: fc.constant([]), weight: 5 }, fc.tuple(item));

/** Beans with cycles, prototypes, inner beans and factory beans, any of whose steps may wait. */
export const graphs = fc.record({
  beans: fc.array(
    fc.record({
      kind: fc.constantFrom('Plain', 'Plain', 'Plain', 'Factory', 'Service'),
      args: rarely(need),
      peers: fc.array(need, { maxLength: 2 }),
      dependsOn: rarely(name),
      life: fc.constantFrom({}, {}, {}, { lazyInit: true }, { lazyInit: true }, { scope: 'prototype' }),
      waits: fc.subarray(STEPS.filter((step) => step !== 'construct')),
      turns: fc.nat(3),
    }),
    { minLength: SIZE, maxLength: SIZE },
  ),
  parallel: fc.boolean(),
});

/** A context for a graph, with every instance that it makes. `fault` is the bean and the step that is to throw. */
export function stage({ beans, parallel }, fault) {
  const instances = [];
  const thrown = [];
  let clock = 0;

  function take(bean, step, effect = () => {}) {
    const finish = () => {
      if (fault?.label === bean.label && fault.step === step)
        throw thrown[thrown.push(new Error(`${step} failed`)) - 1];
      return effect();
    };
    const { waits, turns } = beans[/\d+/.exec(bean.label)[0]];
    if (!waits.includes(step)) return finish();
    return Array.from({ length: turns })
      .reduce((chain) => chain.then(() => {}), Promise.resolve())
      .then(finish);
  }

  class Plain {
    static beanTypes = { args: { label: String, isKept: Boolean, given: undefined }, properties: { peers: undefined } };
    peers = [];
    destructions = [];
    constructor(label, isKept, given) {
      Object.assign(this, { label, isKept, given });
      take(this, 'construct');
      instances.push(this);
    }
    setPeers(peers) {
      return take(this, 'set', () => void (this.peers = peers));
    }
    afterPropertiesSet() {
      return take(this, 'init', () => void (this.initializedAt = ++clock));
    }
    onBeanDestroy() {
      this.destructions.push(++clock);
      return take(this, 'destroy');
    }
  }

  // Each states its types, or else every context would search for the file that it is written in.
  class Factory extends Plain {
    static beanTypes = {};
    getObject() {
      return take(this, 'product', () => ({ madeBy: this }));
    }
    getObjectType() {
      return Object;
    }
  }

  class Service extends Plain {
    static beanTypes = {};
    autoStartup = true;
    isOn = false;
    start() {
      return take(this, 'start', () => void (this.isOn = true));
    }
    stop() {
      this.isOn = false;
      return take(this, 'stop');
    }
    isRunning() {
      return this.isOn;
    }
    onApplicationEvent() {
      return take(this, 'listen');
    }
  }

  const definitionOf = ({ kind, args, peers, dependsOn, life }, index) => {
    const isKept = life.scope === undefined;
    const valueOf = ({ name, isInner }) =>
      isInner
        ? { $bean: { class: Plain, args: [`b${index} inner`, isKept, []], properties: { peers: [ref(name)] } } }
        : ref(name);
    const type = { Plain, Factory, Service }[kind];
    return {
      class: type,
      args: [`b${index}`, isKept, args.map(valueOf)],
      properties: { peers: peers.map(valueOf) },
      dependsOn,
      ...life,
    };
  };
  const definitions = Object.fromEntries(beans.map((each, index) => [`b${index}`, definitionOf(each, index)]));
  const context = contextWith(definitions, { parallel, onWarning: () => {} }).addBeanPostProcessor({
    postProcessBeforeInitialization: (bean) => (bean instanceof Plain ? take(bean, 'before') : undefined),
    postProcessAfterInitialization: (bean) => (bean instanceof Plain ? take(bean, 'after') : undefined),
  });
  return { context, instances, thrown };
}

/** The instances that a bean holds, and those that they hold. */
export function heldBy(bean) {
  const held = new Set();
  const add = ({ madeBy, given, peers }) => {
    for (const each of madeBy ? [madeBy] : [...given, ...peers]) {
      const instance = each.madeBy ?? each;
      if (!held.has(instance)) add(held.add(instance) && instance);
    }
  };
  add(bean);
  return held;
}

/** The top-level bean that an instance is, or stands in. */
export const nameOf = ({ label }) => label.split(' ')[0];

/** The names of the beans that a bean needs, directly or not. */
export function neededBy(name, { beans }) {
  const needsOf = (each) => {
    const { args, peers, dependsOn } = beans[each.slice(1)];
    return [...dependsOn, ...[...args, ...peers].map((need) => need.name)];
  };
  const needed = new Set(needsOf(name));
  for (const each of needed) for (const next of needsOf(each)) needed.add(next);
  return needed;
}

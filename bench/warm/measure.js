// Measures one piece of work of one contender, in a process of its own, and prints nanoseconds per call.
import assert from 'node:assert/strict';
import { calls, Handler, Leaf, Service } from './classes.js';

const [contender, workName] = process.argv.slice(2);
const work = (await import(`./${contender}.js`))[workName];
const SAMPLE_MS = 100;
const SAMPLES = 9;

async function checkScope() {
  const [a, b] = [await work(), await work()];
  assert.ok(a instanceof Handler && a !== b && a.service instanceof Service && a.service === b.service);
}

const CHECKS = {
  singleton: () => assert.ok(work() instanceof Service && work() === work()),
  graph() {
    const objectsOf = (bean) => (bean instanceof Leaf ? [bean] : [bean, ...Object.values(bean).flatMap(objectsOf)]);
    assert.equal(new Set([work(), work()].flatMap(objectsOf)).size, 20);
  },
  scope: checkScope,
  ambientScope: checkScope,
  advice() {
    const before = calls.count;
    assert.deepEqual([work(2), calls.count], [3, before + 1]);
  },
};

// Results are kept, so that the optimiser cannot leave the work out.
const results = new Array(1024).fill(null);

function repeat(times) {
  for (let index = 0; index < times; index++) results[index & 1023] = work(index & 1023);
}

async function repeatAwaiting(times) {
  for (let index = 0; index < times; index++) results[index & 1023] = await work();
}

async function millisecondsFor(times) {
  const began = performance.now();
  await (/scope/i.test(workName) ? repeatAwaiting : repeat)(times);
  return performance.now() - began;
}

await CHECKS[workName]();
let times = results.length;
while ((await millisecondsFor(times)) < SAMPLE_MS) times *= 2;
let best = Infinity;
for (let sample = 0; sample < SAMPLES; sample++) best = Math.min(best, await millisecondsFor(times));
await CHECKS[workName]();
assert.ok(results.every((each) => each !== null));
console.log((best * 1e6) / times);

// Holds random bean graphs against real Spring: node scripts/compare-with-spring.js ASK [COUNT] [SEED]
// ASK is a command for which `ASK run FILE.xml` starts and closes the file in Spring, with Java twins of fixtures/kit.mjs.
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const [ask, count = '100', seed = '1'] = process.argv.slice(2);
if (!ask) throw new Error('usage: compare-with-spring.js ASK [COUNT] [SEED]');
const root = join(import.meta.dirname, '..');
const SIZE = 7;

const name = fc.nat(SIZE - 1).map((index) => `b${index}`);
const sometimes = (value, times) => fc.oneof({ arbitrary: fc.constant(undefined), weight: times }, value);
const bean = fc.record({
  kind: fc.constantFrom('step', 'step', 'step', 'step', 'box', 'phased', 'factory'),
  needs: fc.array(fc.record({ name, how: fc.constantFrom('ref', 'ref', 'ref', 'inner', 'expression') }), {
    maxLength: 2,
  }),
  dependsOn: sometimes(name, 5),
  life: fc.constantFrom('', '', '', '', 'lazy-init="true"', 'lazy-init="true"', 'scope="prototype"'),
  phase: fc.integer({ min: -1, max: 1 }),
  fails: sometimes(fc.constantFrom('init', 'destroy'), 25),
});
const graph = fc.record({
  beans: fc.array(bean, { minLength: SIZE, maxLength: SIZE }),
  asked: fc.array(name, { maxLength: 2 }),
});

function stepXml(label, attributes, peer) {
  return `<bean class="kit.Step" c:_0="${label}" ${attributes}><property name="peer">${peer}</property></bean>`;
}

function beanXml({ kind, needs, dependsOn, life, phase, fails }, index) {
  const id = `b${index}`;
  const common = `id="${id}" ${life} ${dependsOn ? `depends-on="${dependsOn}"` : ''}`;
  const items = needs.map(({ name, how }, position) => {
    if (how === 'expression') return `<value>#{${name}}</value>`;
    const ref = `<ref bean="${name}"/>`;
    return how === 'ref' ? ref : stepXml(`${id}.${position}`, 'init-method="open" destroy-method="close"', ref);
  });
  const list = `<list>${items.join('')}</list>`;
  if (kind === 'box') return `<bean class="kit.Box" ${common}><constructor-arg>${list}</constructor-arg></bean>`;
  if (kind === 'phased') return `<bean class="kit.Phased" ${common} p:label="${id}" p:phase="${phase}"/>`;
  if (kind === 'factory') return `<bean class="kit.PersonFactory" ${common} p:name="${id}"/>`;
  const methods = `init-method="${fails === 'init' ? 'boom' : 'open'}" destroy-method="${fails === 'destroy' ? 'boom' : 'close'}"`;
  return stepXml(id, `${common} ${methods}`, list);
}

function fileXml({ beans, asked }) {
  const spring = 'http://www.springframework.org/schema';
  const script = ['has b0', ...asked.map((each) => `same ${each} ${each}`)].join('\n');
  return `<beans xmlns="${spring}/beans" xmlns:p="${spring}/p" xmlns:c="${spring}/c"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="${spring}/beans ${spring}/beans/spring-beans.xsd">
${beans.map(beanXml).join('\n')}
<bean class="kit.Script"><constructor-arg><value>${script}</value></constructor-arg></bean>
</beans>`;
}

const folder = mkdtempSync(join(tmpdir(), 'beanwire-graphs-'));
const tally = { 'started alike': 0, 'failed alike': 0, differed: 0 };
const graphs = fc.sample(graph, { numRuns: Number(count), seed: Number(seed), unbiased: true });
for (const [index, each] of graphs.entries()) {
  const file = join(folder, `${index}.xml`);
  writeFileSync(file, fileXml(each));
  const spring = spawnSync(ask, ['run', file], { encoding: 'utf8' });
  if (spring.error) throw spring.error;
  const args = [join(root, 'bin/beanwire.js'), 'run', file, '--classes', `kit=${join(root, 'fixtures/kit.mjs')}`];
  const ours = spawnSync(process.execPath, args, { encoding: 'utf8' });
  // Beanwire reports a cycle before it builds anything, where Spring builds first.
  const wasForeseen = spring.status !== 0 && ours.stdout === '' && ours.stderr.includes('circular-reference');
  const agreement = spring.status === 0 ? 'started alike' : 'failed alike';
  const outcome = ours.stdout === spring.stdout || wasForeseen ? agreement : 'differed';
  tally[outcome]++;
  if (outcome === 'differed') console.log(`${file} differs`);
  else rmSync(file);
}
const counts = Object.entries(tally).map(([outcome, times]) => `${times} ${outcome}`);
console.log(counts.join(', '));
if (tally.differed === 0) rmSync(folder, { recursive: true });
process.exitCode = tally.differed === 0 ? 0 : 1;

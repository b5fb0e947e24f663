// Each goal is a ratio of two figures from the same run.

export function goalsOf({ warm, cold, corpus }) {
  const ns = (work, contender) => warm[work]?.[contender];
  const ms = (size, contender) => cold[size]?.[contender]?.milliseconds;
  const mb = (size, contender) => cold[size]?.[contender]?.megabytes;
  const fastestPeer = Math.min(
    ...['inversify', 'awilix', 'tsyringe', 'typed-inject'].map((peer) => ns('singleton', peer)),
  );
  const fromFiles = ['beanwire, XML', 'beanwire, YAML'].flatMap((ours) =>
    ['Spring', 'node-dependency-injection'].flatMap((peer) => [
      [`10,000 beans, time: ${ours} / ${peer}`, ms(10_000, ours) / ms(10_000, peer), 0.5],
      [`10,000 beans, memory: ${ours} / ${peer}`, mb(10_000, ours) / mb(10_000, peer), 1],
    ]),
  );
  const compiled = [100, 1000, 10_000].map((size) => [
    `${size.toLocaleString('en')} beans: compiled / tsyringe`,
    ms(size, 'beanwire, compiled') / ms(size, 'tsyringe'),
    1,
  ]);
  const growth = ['beanwire, XML', 'beanwire, autowired'].flatMap((ours) => [
    [`100,000 / 10,000 beans, time: ${ours}`, ms(100_000, ours) / ms(10_000, ours), 12],
    [`100,000 / 10,000 beans, memory: ${ours}`, mb(100_000, ours) / mb(10_000, ours), 12],
  ]);
  return [
    ['Singleton / Map.get', ns('singleton', 'beanwire') / ns('singleton', 'hand-written'), 2],
    ['Singleton / fastest peer', ns('singleton', 'beanwire') / fastestPeer, 0.5],
    ['10 prototypes / hand-written', ns('graph', 'beanwire') / ns('graph', 'hand-written'), 3],
    ['10 prototypes / inversify', ns('graph', 'beanwire') / ns('graph', 'inversify'), 0.5],
    ['Scope / typed-inject', ns('scope', 'beanwire') / ns('scope', 'typed-inject'), 0.5],
    ['Around-advice / hand-written', ns('advice', 'beanwire') / ns('advice', 'hand-written'), 3],
    ...fromFiles,
    ['100 beans: XML / awilix', ms(100, 'beanwire, XML') / ms(100, 'awilix'), 1.25],
    ...compiled,
    ...growth,
    [
      'Real files: validating / Spring reading',
      corpus?.['beanwire validate'].milliseconds / corpus?.['Spring, reading'].milliseconds,
      1,
    ],
  ].map(([name, ratio, most]) => ({ name, ratio, most }));
}

/** Node 20 lacks this symbol, and without it the output of tsc gives a member's decorator no way to its class. */
export function defineSymbolMetadata(): void {
  (Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');
}

/** Only for a command, which owns its process. */
export function turnOffOptimizer(): void {
  process.getBuiltinModule('node:v8').setFlagsFromString('--no-opt');
}

// An `import` of one of Node's own modules reads each of its exports, and so loads parts that are meant to be lazy:
// node:fs brings all the streams. This build step has the bundle ask for the module as `require` would.
const PREFIX = '\0built-in:';

export function builtInModules() {
  return {
    name: 'built-in-modules',
    resolveId: (id) =>
      id.startsWith('node:') ? { id: PREFIX + id.slice('node:'.length), moduleSideEffects: false } : null,
    load(id) {
      if (!id.startsWith(PREFIX)) return null;
      const name = `node:${id.slice(PREFIX.length)}`;
      const members = Object.keys(process.getBuiltinModule(name));
      // Marked pure, so that only the members in use stay in the bundle.
      const member = (key) => `export const ${key} = /* @__PURE__ */ Reflect.get(builtIn, '${key}');`;
      return [
        `const builtIn = /* @__PURE__ */ process.getBuiltinModule('${name}');`,
        'export default builtIn;',
        ...members.map(member),
      ].join('\n');
    },
  };
}

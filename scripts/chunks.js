// Node pays for each module that it loads. Left alone, the bundler would split off whatever a lazy part shares with
// the rest, so this names the few chunks that a start needs.
import { resolve } from 'node:path';

function importsOf(root, graph, { lazyOnes = false } = {}) {
  const ids = new Set([resolve(root)]);
  for (const id of ids) {
    const { importedIds = [], dynamicallyImportedIds = [] } = graph.getModuleInfo(id) ?? {};
    for (const imported of [...importedIds, ...(lazyOnes ? dynamicallyImportedIds : [])]) ids.add(imported);
  }
  return ids;
}

/** A module goes into the first chunk that lists it. */
const CHUNKS = {
  container: (graph) => importsOf('lib/runtime.ts', graph),
  // What a compiled application may load later must not bring the readers and the source parser into its bundle.
  common(graph) {
    const ofRuntime = importsOf('lib/runtime.ts', graph, { lazyOnes: true });
    return new Set([...importsOf('lib/index.ts', graph)].filter((id) => ofRuntime.has(id)));
  },
  library: (graph) => importsOf('lib/index.ts', graph),
  xml: (graph) => importsOf('lib/core/formats/xml/parse.ts', graph),
};

export function startingChunks() {
  const groups = Object.entries(CHUNKS).map(([chunk, list]) => {
    let members;
    // An entry must export what its source does and no more, so it stays by itself.
    const name = (id, graph) => ((members ??= list(graph)).has(id) && !graph.getModuleInfo(id).isEntry ? chunk : null);
    return { name };
  });
  return { groups };
}

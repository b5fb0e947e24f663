// Node pays for each module that it loads. Left alone, the bundler would split off whatever a lazy part shares with
// the rest, so this names the few chunks that a start needs.
import { resolve } from 'node:path';

/** A module goes into the first chunk whose root imports it statically. */
const ROOTS = { container: 'lib/runtime.ts', library: 'lib/index.ts', xml: 'lib/formats/xml/parse.ts' };

function importsOf(root, graph) {
  const ids = new Set([resolve(root)]);
  for (const id of ids) for (const imported of graph.getModuleInfo(id)?.importedIds ?? []) ids.add(imported);
  return ids;
}

export function startingChunks() {
  const groups = Object.entries(ROOTS).map(([chunk, root]) => {
    let members;
    // An entry must export what its source does and no more, so it stays by itself.
    const name = (id, graph) =>
      (members ??= importsOf(root, graph)).has(id) && !graph.getModuleInfo(id).isEntry ? chunk : null;
    return { name };
  });
  return { groups };
}

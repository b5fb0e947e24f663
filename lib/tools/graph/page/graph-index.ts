import { groupBy } from '../appearance.js';
import type { BeanGraph, GraphBean, Link } from '../model.js';

/** The graph, indexed for look-up. */
export class GraphIndex {
  readonly graph: BeanGraph;
  readonly beansByFile: ReadonlyMap<string, readonly GraphBean[]>;
  readonly #beans: ReadonlyMap<string, GraphBean>;
  readonly #needs: ReadonlyMap<string, readonly Link[]>;
  readonly #neededBy: ReadonlyMap<string, readonly Link[]>;
  readonly #filesByName: ReadonlyMap<string, readonly string[]>;

  constructor(graph: BeanGraph) {
    this.graph = graph;
    this.#beans = new Map(graph.beans.map((bean) => [bean.name, bean]));
    this.#needs = groupBy(graph.links, ({ from }) => from);
    this.#neededBy = groupBy(graph.links, ({ to }) => to);
    const written = graph.beans.filter(({ file }) => file !== undefined);
    this.beansByFile = groupBy(written, ({ file }) => file!);
    this.#filesByName = groupBy(new Set([...graph.files, ...this.beansByFile.keys()]), (file) => tailOf(file, 1));
  }

  bean(name: string | undefined): GraphBean | undefined {
    return name === undefined ? undefined : this.#beans.get(name);
  }

  needs(name: string): readonly Link[] {
    return this.#needs.get(name) ?? [];
  }

  neededBy(name: string): readonly Link[] {
    return this.#neededBy.get(name) ?? [];
  }

  /** The least of a path that tells the file from the others. */
  fileLabel(file: string): string {
    const rivals = this.#filesByName.get(tailOf(file, 1))?.filter((other) => other !== file) ?? [];
    let parts = 1;
    const isShared = (tail: string): boolean => tail !== file && rivals.some((other) => tailOf(other, parts) === tail);
    while (parts < file.length && isShared(tailOf(file, parts))) parts++;
    return tailOf(file, parts);
  }
}

function tailOf(path: string, parts: number): string {
  return path.split(/[\\/]/).slice(-parts).join('/');
}

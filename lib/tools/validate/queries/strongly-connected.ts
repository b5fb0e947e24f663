interface NodeVisit<Node> {
  readonly node: Node;
  readonly index: number;
  readonly targets: Iterator<Node>;
  lowest: number;
}

/** The sets of two or more nodes that all reach each other. It is Tarjan's algorithm, on a stack of its own. */
export function cyclicComponents<Node>(nodes: Iterable<Node>, targetsOf: (node: Node) => Iterable<Node>): Node[][] {
  const components: Node[][] = [];
  const seen = new Set<Node>();
  const unassigned: Node[] = [];
  const indexes = new Map<Node, number>();
  const path: NodeVisit<Node>[] = [];
  const enter = (node: Node): void => {
    const index = unassigned.push(node) - 1;
    seen.add(node);
    indexes.set(node, index);
    path.push({ node, index, lowest: index, targets: targetsOf(node)[Symbol.iterator]() });
  };

  for (const root of nodes) {
    if (!seen.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.targets.next();
      if (!next.done) {
        if (seen.has(next.value)) visit.lowest = Math.min(visit.lowest, indexes.get(next.value) ?? Infinity);
        else enter(next.value);
        continue;
      }
      path.pop();
      if (visit.lowest < visit.index) {
        path.at(-1)!.lowest = Math.min(path.at(-1)!.lowest, visit.lowest);
        continue;
      }
      const component = unassigned.splice(visit.index);
      for (const node of component) indexes.delete(node);
      if (component.length > 1) components.push(component);
    }
  }
  return components;
}

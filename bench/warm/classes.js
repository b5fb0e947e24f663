// Ten objects, three levels deep.
export class Leaf {
  kind = 'leaf';
}

export class Branch {
  static inject = ['leaf', 'leaf'];
  constructor(leaf, otherLeaf) {
    this.first = leaf;
    this.second = otherLeaf;
  }
}

export class Root {
  static inject = ['branch', 'branch', 'branch'];
  constructor(branch, otherBranch, lastBranch) {
    this.first = branch;
    this.second = otherBranch;
    this.third = lastBranch;
  }
}

export class Service {
  add(a, b) {
    return a + b;
  }
}

/** What lives for one request. */
export class Handler {
  static inject = ['service'];
  constructor(service) {
    this.service = service;
  }
}

/** Other beans, so that no container is measured nearly empty. */
export const FILLERS = Array.from({ length: 100 }, (_, index) => `filler${index}`);

/** The work of the around-advice. */
export const calls = { count: 0 };

// The script of the page that `beanwire graph --format html` writes.
import { groupBy } from '../appearance.js';
import type { BeanGraph } from '../model.js';
import { GraphIndex } from './graph-index.js';
import { Camera } from './camera.js';
import { Canvas } from './canvas.js';
import { showHeader, showLegend } from './chrome.js';
import { detailsOf } from './details.js';
import { byId, refill, type Child } from './dom.js';
import { Fragments } from './fragments.js';
import type { Drawing } from './geometry.js';
import { layOut, type Layout } from './layout.js';
import { Ruler } from './measure.js';
import { addressOf, routeAt, type Route, type View } from './route.js';
import { sceneOf } from './scenes.js';
import { SearchBox } from './search.js';
import { stackOf, summaryOf } from './summary.js';

class Page {
  readonly #graphIndex: GraphIndex;
  readonly #camera = new Camera();
  readonly #canvas = new Canvas();
  readonly #ruler = new Ruler();
  readonly #layouts = new Map<string, Layout>();
  #layout: Layout | undefined;
  #route: Route = { view: { kind: 'all' } };

  constructor(graph: BeanGraph) {
    this.#graphIndex = new GraphIndex(graph);
  }

  start(): void {
    new SearchBox(this.#graphIndex, {
      onPick: (name) => (location.hash = this.#addressOfBean(name)),
      onMatches: (matches) => (matches ? this.#canvas.highlight(new Set(matches)) : this.#spotlight()),
    });
    const canvas = byId('canvas');
    canvas.addEventListener('click', (event) => boxIdAt(event) ?? this.#deselect());
    canvas.addEventListener('pointerover', (event) => this.#spotlight(boxIdAt(event)));
    canvas.addEventListener('pointerleave', () => this.#spotlight());
    canvas.addEventListener('keyup', (event) => this.#reveal(boxIdAt(event)));
    addEventListener('keydown', ({ key }) => key === 'Escape' && this.#deselect());
    addEventListener('hashchange', () => this.#follow());
    this.#follow();
  }

  #follow(): void {
    const { view, selected } = (this.#route = routeAt(location.hash, this.#graphIndex));
    const layout = this.#layoutOf(view);
    if (layout !== this.#layout) {
      this.#canvas.draw((this.#layout = layout));
      this.#camera.open(layout, this.#canvas.boxOf(selected) ?? this.#canvas.boxOf(busiestIn(layout)));
      showLegend(layout);
    } else {
      this.#reveal(selected);
    }
    this.#canvas.select(selected);
    this.#spotlight();
    showHeader(this.#route, layout, this.#graphIndex);
    refill(byId('panel'), this.#panel());
    byId('panel').scrollTop = 0;
  }

  #panel(): Child {
    const { view, selected } = this.#route;
    const fragments = new Fragments(this.#graphIndex, (name) => this.#addressOfBean(name));
    const bean = this.#graphIndex.bean(selected);
    if (bean) return detailsOf(bean, this.#graphIndex, fragments);
    const box = this.#canvas.boxOf(selected)?.box;
    return box
      ? stackOf(box, fragments)
      : summaryOf(view.kind === 'file' ? view.of : undefined, this.#graphIndex, fragments);
  }

  #layoutOf(view: View): Layout {
    const key = addressOf({ view });
    if (!this.#layouts.has(key)) {
      this.#layouts.set(key, layOut(sceneOf(view, this.#graphIndex), this.#camera.frame, this.#ruler));
    }
    return this.#layouts.get(key)!;
  }

  /** Stays in the view if the bean and its arrows can be seen there. */
  #addressOfBean(name: string): string {
    const isInView = this.#canvas.boxOf(name)?.box.kind === 'bean' && this.#layout?.leftUnlinked === 0;
    return addressOf({ view: isInView ? this.#route.view : { kind: 'around', of: name }, selected: name });
  }

  /** On the box under the pointer, else on the selected one. The view around a bean is all about it, so stays lit. */
  #spotlight(pointedAt?: string): void {
    const { view, selected } = this.#route;
    const isSubject = view.kind === 'around' && view.of === selected;
    this.#canvas.spotlight(pointedAt ?? (isSubject ? undefined : selected));
  }

  #reveal(id: string | undefined): void {
    const box = this.#canvas.boxOf(id);
    if (box) this.#camera.reveal(box);
  }

  #deselect(): void {
    if (this.#route.selected !== undefined) location.hash = addressOf({ view: this.#route.view });
  }
}

function boxIdAt({ target }: Event): string | undefined {
  return (target as Element).closest<SVGElement>('[data-id]')?.dataset.id;
}

/** Where a drawing is too large to show whole, the box with the most arrows is the place to begin. */
function busiestIn({ arrows }: Drawing): string | undefined {
  const ends = arrows.flatMap(({ arrow }) => [arrow.from, arrow.to]);
  return [...groupBy(ends, (id) => id).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

new Page(JSON.parse(byId('graph').textContent) as BeanGraph).start();

import { byId } from './dom.js';
import type { Point, Rectangle, Size } from './geometry.js';

const MARGIN = 28;
/** The legend and the zoom buttons lie over the foot of the canvas. */
const FOOT = 36;
const STEP = 1.3;
const LARGEST_SCALE = 3;
const LARGEST_FIT = 1.15;
/** Below this, names cannot be read. */
const READABLE = 0.6;
const DRAG_THRESHOLD = 4;

/** Pans and zooms the scene: by dragging, with the wheel or two fingers, and with the buttons. */
export class Camera {
  readonly #canvas = byId('canvas');
  readonly #scene = byId('scene');
  readonly #pointers = new Map<number, Point>();
  #content: Size = { width: 1, height: 1 };
  #origin: Point = { x: 0, y: 0 };
  #scale = 1;
  #dragged = 0;

  constructor() {
    this.#canvas.addEventListener('wheel', (event) => this.#onWheel(event), { passive: false });
    this.#canvas.addEventListener('dragstart', (event) => event.preventDefault());
    this.#canvas.addEventListener('pointerdown', (event) => {
      this.#pointers.set(event.pointerId, this.#pointOf(event));
      this.#dragged = 0;
    });
    addEventListener('pointermove', (event) => this.#onMove(event));
    for (const end of ['pointerup', 'pointercancel'] as const) {
      addEventListener(end, ({ pointerId }) => this.#pointers.delete(pointerId));
    }
    this.#canvas.addEventListener('click', (event) => this.#swallowIfDragged(event), { capture: true });
    byId('zoom-in').addEventListener('click', () => this.#zoom(STEP, this.#middle()));
    byId('zoom-out').addEventListener('click', () => this.#zoom(1 / STEP, this.#middle()));
    byId('zoom-fit').addEventListener('click', () => this.#look(this.#fittingScale()));
  }

  get frame(): Size {
    const { width, height } = this.#canvas.getBoundingClientRect();
    return { width: Math.max(1, width - 2 * MARGIN), height: Math.max(1, height - 2 * MARGIN - FOOT) };
  }

  /** Shows the whole if its names can then be read, else the part around `subject`. */
  open(content: Size, subject: Rectangle | undefined): void {
    this.#content = { width: Math.max(1, content.width), height: Math.max(1, content.height) };
    this.#look(Math.max(READABLE, this.#fittingScale()), subject);
  }

  /** Moves only if the box is out of sight or too small to read. */
  reveal(box: Rectangle): void {
    const { width, height } = this.frame;
    const [left, top] = [this.#origin.x + box.x * this.#scale, this.#origin.y + box.y * this.#scale];
    const [right, bottom] = [left + box.width * this.#scale, top + box.height * this.#scale];
    const isInSight = left >= 0 && top >= 0 && right <= width + 2 * MARGIN && bottom <= height + 2 * MARGIN;
    if (!isInSight || this.#scale < READABLE) this.#look(Math.max(READABLE, this.#scale), box);
  }

  #fittingScale(): number {
    const { width, height } = this.frame;
    return Math.min(LARGEST_FIT, width / this.#content.width, height / this.#content.height);
  }

  /** Centres the subject as far as that leaves no empty edge. */
  #look(scale: number, subject: Rectangle = { x: 0, y: 0, width: 0, height: 0 }): void {
    const along = (room: number, length: number, middle: number): number => {
      const spare = room - length * scale;
      return MARGIN + (spare >= 0 ? spare / 2 : Math.min(0, Math.max(spare, room / 2 - middle * scale)));
    };
    const x = along(this.frame.width, this.#content.width, subject.x + subject.width / 2);
    const y = along(this.frame.height, this.#content.height, subject.y + subject.height / 2);
    this.#set({ x, y }, scale);
  }

  #zoom(factor: number, { x, y }: Point): void {
    const scale = Math.min(LARGEST_SCALE, Math.max(this.#fittingScale() / 2, this.#scale * factor));
    const growth = scale / this.#scale;
    this.#set({ x: x - (x - this.#origin.x) * growth, y: y - (y - this.#origin.y) * growth }, scale);
  }

  #set(origin: Point, scale: number): void {
    this.#origin = origin;
    this.#scale = scale;
    this.#scene.setAttribute('transform', `translate(${origin.x} ${origin.y}) scale(${scale})`);
  }

  #onWheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a touchpad comes as a wheel with the control key, in much smaller steps.
    const factor = Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002));
    this.#zoom(Math.min(STEP, Math.max(1 / STEP, factor)), this.#pointOf(event));
  }

  #onMove(event: PointerEvent): void {
    const last = this.#pointers.get(event.pointerId);
    if (!last) return;
    const now = this.#pointOf(event);
    const other = [...this.#pointers.values()].find((each) => each !== last);
    this.#pointers.set(event.pointerId, now);
    this.#dragged += distance(last, now);
    if (other) this.#zoom(distance(now, other) / Math.max(1, distance(last, other)), other);
    else this.#set({ x: this.#origin.x + now.x - last.x, y: this.#origin.y + now.y - last.y }, this.#scale);
  }

  #swallowIfDragged(click: Event): void {
    const wasDragged = this.#dragged > DRAG_THRESHOLD;
    this.#dragged = 0;
    if (!wasDragged) return;
    click.preventDefault();
    click.stopImmediatePropagation();
  }

  #pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.#canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  #middle(): Point {
    const { width, height } = this.#canvas.getBoundingClientRect();
    return { x: width / 2, y: height / 2 };
  }
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

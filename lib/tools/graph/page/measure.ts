import type { Size } from './geometry.js';
import type { Box } from './boxes.js';

export const BOX_HEIGHT = 42;
export const BOX_PADDING = 12;
const NARROWEST_BOX = 70;

/** Sizes text in the fonts that canvas.css gives it. */
export class Ruler {
  readonly #context = document.createElement('canvas').getContext('2d')!;
  readonly #family = getComputedStyle(document.body).fontFamily;

  box({ title, subtitle }: Box): Size {
    const widest = Math.max(NARROWEST_BOX, this.#width(title, '600 13px'), this.#width(subtitle, '11px'));
    return { width: widest + 2 * BOX_PADDING, height: BOX_HEIGHT };
  }

  label(text: string): Size {
    return { width: this.#width(text, '11px'), height: 12 };
  }

  #width(text: string, font: string): number {
    this.#context.font = `${font} ${this.#family}`;
    return Math.ceil(this.#context.measureText(text).width);
  }
}

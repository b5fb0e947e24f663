import { lookOf, titleOf, whereText } from '../appearance.js';
import type { GraphBean, Problem, Where } from '../model.js';
import type { GraphIndex } from './graph-index.js';
import { html, type Child } from './dom.js';

/** The small parts that all pages of the panel are made of. */
export class Fragments {
  readonly #graphIndex: GraphIndex;
  readonly #addressOfBean: (name: string) => string;

  constructor(graphIndex: GraphIndex, addressOfBean: (name: string) => string) {
    this.#graphIndex = graphIndex;
    this.#addressOfBean = addressOfBean;
  }

  /** Only text where `--focus` has cut the bean away. */
  beanLink(name: string, text?: string): Child {
    const bean = this.#graphIndex.bean(name);
    if (!bean) return text ?? name;
    return html('a', { href: this.#addressOfBean(name), class: lookOf(bean), title: name }, text ?? titleOf(bean));
  }

  where(where: Where): Child {
    if (where.file === undefined) return undefined;
    const short = whereText({ file: this.#graphIndex.fileLabel(where.file), line: where.line });
    return html('span', { class: 'where', title: whereText(where) }, short);
  }

  problem(problem: Problem, bean?: GraphBean): HTMLElement {
    const { severity, code, message, hint } = problem;
    return html(
      'li',
      { class: `problem ${severity}` },
      html('div', { class: 'row' }, html('b', { class: severity }, `${severity} ${code}`), this.where(problem)),
      html('div', {}, bean && [this.beanLink(bean.name), ': '], message),
      hint !== undefined && html('div', { class: 'hint' }, hint),
    );
  }
}

export function section(title: string, items: readonly HTMLElement[], count: number | false = items.length): Child {
  if (items.length === 0) return undefined;
  const heading = html('h3', {}, title, count !== false && html('span', {}, ` ${count}`));
  return html('section', { 'aria-label': title }, heading, html('ul', {}, items));
}

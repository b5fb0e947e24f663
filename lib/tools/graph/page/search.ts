import { lookOf, subtitleOf, titleOf } from '../appearance.js';
import type { GraphBean } from '../model.js';
import type { GraphIndex } from './graph-index.js';
import { byId, html, refill } from './dom.js';

const MOST_RESULTS = 50;

interface SearchListener {
  /** Undefined once the search is over. */
  onMatches(matches: readonly GraphBean[] | undefined): void;
  onPick(name: string): void;
}

/** The search box and its list of results. */
export class SearchBox {
  readonly #input = byId('search') as HTMLInputElement;
  readonly #list = byId('results');
  readonly #graphIndex: GraphIndex;
  readonly #listener: SearchListener;
  #results: readonly GraphBean[] = [];
  #cursor = 0;

  constructor(graphIndex: GraphIndex, listener: SearchListener) {
    this.#graphIndex = graphIndex;
    this.#listener = listener;
    for (const type of ['input', 'focus']) this.#input.addEventListener(type, () => this.#update(this.#input.value));
    this.#input.addEventListener('blur', () => this.#update(''));
    this.#input.addEventListener('keydown', (event) => this.#onKey(event));
    // The box keeps the focus, or the list would be gone before a click on it lands.
    this.#list.addEventListener('mousedown', (event) => event.preventDefault());
    addEventListener('keydown', (event) => {
      if (event.key !== '/' || event.target === this.#input) return;
      event.preventDefault();
      this.#input.select();
      this.#input.focus();
    });
  }

  #update(query: string): void {
    const isOpen = query.trim() !== '';
    const matches = isOpen ? matching(query, this.#graphIndex.graph.beans) : [];
    this.#results = matches.slice(0, MOST_RESULTS);
    const left = matches.length - this.#results.length;
    const remark = matches.length === 0 ? 'No bean matches' : left > 0 && `… and ${left} more`;
    const items = this.#results.map((bean, index) => this.#item(bean, index));
    refill(this.#list, items, remark && html('li', { class: 'remark' }, remark));
    this.#list.hidden = !isOpen;
    this.#input.setAttribute('aria-expanded', String(isOpen));
    this.#moveTo(0);
    this.#listener.onMatches(isOpen ? matches : undefined);
  }

  #item(bean: GraphBean, index: number): HTMLElement {
    const facts = [subtitleOf(bean), bean.file && this.#graphIndex.fileLabel(bean.file)].filter(Boolean).join(' · ');
    const title = html('b', { class: lookOf(bean) }, titleOf(bean));
    const item = html('li', { role: 'option', id: `result-${index}` }, title, html('small', {}, facts));
    item.addEventListener('click', () => this.#pick(bean));
    return item;
  }

  #onKey(event: KeyboardEvent): void {
    const count = this.#results.length;
    if (event.key === 'Escape') this.#input.blur();
    else if (count === 0) return;
    else if (event.key === 'Enter') this.#pick(this.#results[this.#cursor]!);
    else if (event.key === 'ArrowDown') this.#moveTo((this.#cursor + 1) % count);
    else if (event.key === 'ArrowUp') this.#moveTo((this.#cursor + count - 1) % count);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  #moveTo(cursor: number): void {
    this.#list.children[this.#cursor]?.removeAttribute('aria-selected');
    this.#cursor = cursor;
    if (this.#results.length === 0) return this.#input.removeAttribute('aria-activedescendant');
    const item = this.#list.children[cursor]!;
    item.setAttribute('aria-selected', 'true');
    item.scrollIntoView({ block: 'nearest' });
    this.#input.setAttribute('aria-activedescendant', item.id);
  }

  #pick({ name }: GraphBean): void {
    this.#input.blur();
    this.#listener.onPick(name);
  }
}

/** Every word must occur. A match in the name ranks above one in the class or the file. */
function matching(query: string, beans: readonly GraphBean[]): GraphBean[] {
  const words = query.toLowerCase().trim().split(/\s+/);
  const ranked = beans.flatMap((bean) => {
    const names = [bean.name, ...bean.aliases].map((name) => name.toLowerCase());
    const all = [...names, bean.madeBy ?? '', bean.file?.split(/[\\/]/).at(-1) ?? ''].join(' ').toLowerCase();
    if (!words.every((word) => all.includes(word))) return [];
    const first = words[0]!;
    const tests = [
      names.includes(first),
      names.some((name) => name.startsWith(first)),
      names.join(' ').includes(first),
      true,
    ];
    return { bean, rank: tests.indexOf(true) };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ bean }) => bean);
}

import { counted, groupBy, lookOf, purposeOf, titleOf, whereText } from '../appearance.js';
import type { AdviceUse, Entry, GraphBean, Link, Problem, Where } from '../model.js';
import type { Atlas } from './atlas.js';
import { byId, html, refill, type Child } from './dom.js';
import { addressOf } from './route.js';

const MOST_PROBLEMS = 200;
/** A collection with more items starts folded. */
const MOST_UNFOLDED = 8;

/** The side of the page: one bean in full or, with none selected, the configuration in short. */
export class Panel {
  readonly #root = byId('panel');
  readonly #atlas: Atlas;
  readonly #addressOfBean: (name: string) => string;

  constructor(atlas: Atlas, addressOfBean: (name: string) => string) {
    this.#atlas = atlas;
    this.#addressOfBean = addressOfBean;
  }

  /** `file` narrows the summary to one file. */
  show(bean: GraphBean | undefined, file: string | undefined): void {
    refill(this.#root, bean ? this.#details(bean) : this.#summary(file));
    this.#root.scrollTop = 0;
  }

  #details(bean: GraphBean): Child {
    const { name, kind, file, aliases, traits, definition, advice, problems } = bean;
    const around = addressOf({ view: { kind: 'around', of: name }, selected: name });
    const inFile = file !== undefined && addressOf({ view: { kind: 'file', of: file }, selected: name });
    const tags = [
      ...(kind === 'missing' || kind === 'provided' ? [kind] : traits),
      ...aliases.map((each) => `alias ${each}`),
    ];
    return [
      html('h2', {}, name),
      html('p', { class: 'source' }, whereText(bean)),
      html(
        'p',
        { class: 'tags' },
        tags.map((tag) => html('span', {}, tag)),
      ),
      html(
        'p',
        { class: 'actions' },
        html('a', { href: around }, 'Show what is around it'),
        inFile && this.#atlas.beansByFile.size > 1 && html('a', { href: inFile }, 'Show its file'),
      ),
      section(
        'Problems',
        problems.map((problem) => this.#problem(problem)),
      ),
      section(
        'Definition',
        definition.map((entry) => this.#entry(entry)),
        false,
      ),
      section(
        'Advice',
        advice.map((use) => this.#advice(use)),
      ),
      section('Needs', this.#links(this.#atlas.needs(name), 'to')),
      section('Needed by', this.#links(this.#atlas.neededBy(name), 'from')),
    ];
  }

  #summary(file: string | undefined): Child {
    const { graph, beansByFile } = this.#atlas;
    const beans = file === undefined ? graph.beans : beansByFile.get(file)!;
    const defined = beans.filter(({ kind }) => kind === 'bean' || kind === 'abstract');
    const found: { problem: Problem; bean?: GraphBean }[] = [
      ...graph.problems.filter((each) => file === undefined || each.file === file).map((problem) => ({ problem })),
      ...beans.flatMap((bean) => bean.problems.map((problem) => ({ problem, bean }))),
    ];
    const problems = [...groupBy(found, ({ problem }) => JSON.stringify(problem)).values()].map((same) => same[0]!);
    problems.sort((a, b) => Number(b.problem.severity === 'error') - Number(a.problem.severity === 'error'));
    const shown = problems.slice(0, MOST_PROBLEMS).map(({ problem, bean }) => this.#problem(problem, bean));
    const files = file === undefined && beansByFile.size > 1 ? [...beansByFile] : [];
    return [
      html('h2', {}, counted(defined.length, 'bean')),
      html('p', { class: 'source' }, file ?? `in ${counted(beansByFile.size, 'file')}`),
      html('p', { class: 'remark' }, 'An arrow points to what a bean needs. Click a box to look into it.'),
      graph.notes.map((note) => html('p', { class: 'remark' }, `Note: ${note}.`)),
      section('Problems', shown, problems.length),
      problems.length > shown.length && html('p', { class: 'remark' }, '… beanwire validate lists the others.'),
      section(
        'Files',
        files.map(([of, own]) => {
          const link = html(
            'a',
            { href: addressOf({ view: { kind: 'file', of } }), title: of },
            this.#atlas.fileLabel(of),
          );
          return html('li', { class: 'row' }, link, html('span', { class: 'where' }, counted(own.length, 'bean')));
        }),
      ),
    ];
  }

  #problem(problem: Problem, bean?: GraphBean): HTMLElement {
    const { severity, code, message, hint } = problem;
    return html(
      'li',
      { class: `problem ${severity}` },
      html('div', { class: 'row' }, html('b', {}, `${severity} ${code}`), this.#where(problem)),
      html('div', {}, bean && [this.#beanLink(bean.name), ': '], message),
      hint !== undefined && html('div', { class: 'note' }, hint),
    );
  }

  #entry(entry: Entry, outer?: Entry): HTMLElement {
    const { label, value, bean, inheritedFrom, notes = [], children = [] } = entry;
    const isNews = inheritedFrom !== undefined && inheritedFrom !== outer?.inheritedFrom;
    const row = html(
      'div',
      { class: 'row' },
      html(
        'span',
        {},
        label !== '-' && html('span', { class: 'label' }, label),
        ' ',
        html('code', {}, bean === undefined ? value : this.#beanLink(bean, value)),
      ),
      this.#where(entry),
    );
    const remarks = [
      isNews && html('div', { class: 'note' }, 'from parent ', this.#beanLink(inheritedFrom)),
      notes.map((note) => html('div', { class: 'note' }, note)),
    ];
    if (children.length === 0) return html('li', {}, row, remarks);
    const items = html(
      'ul',
      {},
      children.map((child) => this.#entry(child, entry)),
    );
    const open = children.length <= MOST_UNFOLDED ? '' : undefined;
    return html('li', {}, html('details', { open }, html('summary', {}, row, remarks), items));
  }

  #advice(use: AdviceUse): HTMLElement {
    const { bean, advice, pointcut, methods } = use;
    return html(
      'li',
      {},
      html('div', { class: 'row' }, bean === undefined ? advice : this.#beanLink(bean, advice), this.#where(use)),
      html('code', {}, methods.map((method) => `${method}()`).join(', ')),
      pointcut !== undefined && html('div', { class: 'note' }, pointcut),
    );
  }

  #links(links: readonly Link[], end: 'from' | 'to'): HTMLElement[] {
    return [...groupBy(links, (link) => link[end])].map(([name, parallel]) => {
      const purposes = new Set(parallel.map((link) => purposeOf(link) + (link.reason ? ', autowired' : '')));
      const purpose = html('span', { class: 'where' }, [...purposes].join('; '));
      return html('li', { class: 'row' }, this.#beanLink(name), purpose);
    });
  }

  /** Only text where `--focus` has cut the bean away. */
  #beanLink(name: string, text?: string): Child {
    const bean = this.#atlas.bean(name);
    if (!bean) return text ?? name;
    return html('a', { href: this.#addressOfBean(name), class: lookOf(bean), title: name }, text ?? titleOf(bean));
  }

  #where(where: Where): Child {
    if (where.file === undefined) return undefined;
    const short = whereText({ file: this.#atlas.fileLabel(where.file), line: where.line });
    return html('span', { class: 'where', title: whereText(where) }, short);
  }
}

function section(title: string, items: readonly HTMLElement[], count: number | false = items.length): Child {
  if (items.length === 0) return undefined;
  const heading = html('h3', {}, title, count !== false && html('span', {}, ` ${count}`));
  return html('section', { 'aria-label': title }, heading, html('ul', {}, items));
}

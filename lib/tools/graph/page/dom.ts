// All that the page shows is built here, from text nodes and attributes, so users' text is never parsed as markup.

export type Child = Node | string | false | undefined | readonly Child[];
type Attributes = Readonly<Record<string, string | number | undefined>>;

export function html(tag: string, attributes: Attributes, ...children: Child[]): HTMLElement {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: Child[]): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/** Lets a long name or path wrap at its dots and slashes, not in the middle of a word. */
export function breakable(text: string): Child {
  return text.split(/(?<=[./])(?=\p{L})/u).map((part, index) => [index > 0 && html('wbr', {}), part]);
}

export function byId(id: string): HTMLElement {
  return document.getElementById(id)!;
}

export function refill(element: Element, ...children: Child[]): void {
  element.replaceChildren();
  append(element, children);
}

function filled<Made extends Element>(element: Made, attributes: Attributes, children: Child): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  append(element, children);
  return element;
}

function append(element: Element, child: Child): void {
  if (typeof child === 'string' || child instanceof Node) element.append(child);
  else if (child) for (const each of child) append(element, each);
}

/** Strings only ever become text nodes, so nothing from a game is read as markup. */
export function make(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

export const byId = (id: string): HTMLElement => document.getElementById(id)!;

export const pair = (...cells: (Node | string)[]): HTMLElement =>
  make('div', 'pair', ...cells.map((cell) => make('span', '', cell)));

/** Leaves an element alone if it would read the same, so that text in it can be selected. */
export function fill(id: string, children: HTMLElement[], otherwise: string): void {
  const next = make('div', '', ...(children.length > 0 ? children : [make('small', '', otherwise)]));
  if (byId(id).textContent !== next.textContent) byId(id).replaceChildren(next);
}

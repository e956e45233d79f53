// Making and finding elements. A string that is given as a child is always text.

import type { Html } from "./protocol.ts";

type Tags = HTMLElementTagNameMap;

export function make<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Omit<Tags[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function button(label: string, onClick: () => void, className = ""): HTMLButtonElement {
  return make("button", { className, onclick: onClick }, label);
}

export function markup(html: Html, tag: "div" | "section" = "div"): HTMLElement {
  const element = make(tag);
  element.innerHTML = html;
  return element;
}

export function note(text: string): HTMLElement {
  return make("p", { className: "note" }, text);
}

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element as Type;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}

/** Fills a tab list. One tab takes the focus, and the arrow keys go to the others. */
export function fillTabs(list: HTMLElement, titles: string[], chosen: number, choose: (index: number) => void): void {
  const hadFocus = list.contains(document.activeElement);
  const tabs = titles.map((title, index) => {
    const tab = button(title, () => choose(index));
    Object.assign(tab, { role: "tab", ariaSelected: String(index === chosen), tabIndex: index === chosen ? 0 : -1 });
    tab.addEventListener("keydown", ({ key }) => {
      const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[key];
      if (next !== undefined) choose((next + titles.length) % titles.length);
    });
    return tab;
  });
  list.replaceChildren(...tabs);
  if (hadFocus) tabs[chosen]?.focus();
}

/** Buttons of which one is pressed. */
export function choice(label: string, titles: string[], choose: (index: number) => void): HTMLElement {
  const buttons = titles.map((title, index) =>
    button(title, () => {
      press(index);
      choose(index);
    }),
  );
  const press = (chosen: number): void => buttons.forEach((own, index) => (own.ariaPressed = String(index === chosen)));
  press(0);
  return make("div", { className: "choice", role: "group", ariaLabel: label }, ...buttons);
}

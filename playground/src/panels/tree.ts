// The tree, as an outline or a drawing. The workbench knows which nodes are open, and sends only those.

import { choice, make, markup, note } from "../dom.ts";
import type { Ask, Requests, Row, Rows } from "../protocol.ts";
import { type Context, pageOrReason, type Panel } from "./panel.ts";

function part(className: string, text: string | null | undefined): HTMLElement[] {
  return text ? [make("span", { className }, text)] : [];
}

function outlineRow(row: Row, index: number): HTMLElement {
  const isLiteral = row.kind === "token" && row.name === `'${row.text}'`;
  const element = make(
    "div",
    { className: `row ${row.kind}` },
    make("span", { className: "twisty" }),
    ...part("label", row.label && `${row.label}:`),
    ...part("name", row.name),
    ...part("alternative", row.alternative),
    ...part("text", isLiteral ? "" : row.text),
  );
  element.dataset.row = String(index);
  element.style.setProperty("--depth", String(row.depth));
  return element;
}

/** Scrolls `box` alone. */
function bringIntoView(box: HTMLElement, element: Element): void {
  const [outer, inner] = [box.getBoundingClientRect(), element.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - outer.height / 2;
  if (inner.left < outer.left || inner.right > outer.right) box.scrollLeft += inner.left - outer.left - outer.width / 2;
}

export class TreePanel implements Panel {
  readonly title = "Tree";
  readonly element: HTMLElement;
  readonly #context: Context;
  readonly #body = make("div", { className: "body tree", role: "tree", ariaLabel: "Tree", tabIndex: 0 });
  readonly #shorten = make("input", { type: "checkbox", checked: true });
  readonly #controls: HTMLElement;
  #isDrawn = false;
  #rows: Row[] = [];
  #active = 0;

  constructor(context: Context) {
    this.#context = context;
    const style = choice("Style", ["Outline", "Drawing"], (index) => {
      this.#isDrawn = index === 1;
      context.schedule.outdate("panel");
    });
    this.#shorten.addEventListener("change", () => context.schedule.outdate("panel"));
    this.#controls = make("div", { className: "bar" }, style, make("label", {}, this.#shorten, "Shorten long chains"));
    this.element = make("div", {}, this.#controls, this.#body);
    this.#body.addEventListener("click", ({ target }) => this.#click(target));
    this.#body.addEventListener("keydown", (event) => {
      if (!event.altKey && !event.ctrlKey && !event.metaKey && this.#key(event.key)) event.preventDefault();
    });
  }

  follow(): boolean {
    return this.#context.hasParser();
  }

  leave(): void {
    this.#context.input.mark("node", []);
  }

  async render(ask: Ask, isStale: () => boolean): Promise<void> {
    this.leave();
    this.#controls.hidden = !this.#context.hasParser();
    if (!this.#context.hasParser()) {
      const pictures = await pageOrReason(ask, "trees");
      const caption = "The grammar yields no parser. These are trees of the input by the rules alone, two at most.";
      this.#rows = [];
      this.#body.role = "group";
      this.#body.replaceChildren(
        ...("reason" in pictures ? [note(pictures.reason)] : [note(caption), markup(pictures.html)]),
      );
      return;
    }
    const { from, to } = this.#context.input.view.state.selection.main;
    // A cursor that nobody has placed would only open the way to the first token.
    const answer = await ask(
      "tree",
      this.#request(to > 0 || this.#context.input.view.hasFocus ? { reveal: { from, to } } : {}),
    );
    if (isStale()) return;
    this.#show(answer);
    this.#activate(answer.revealed ?? 0);
  }

  #request(change: Partial<Requests["tree"][0]>): Requests["tree"][0] {
    return { shorten: this.#shorten.checked, draw: this.#isDrawn, ...change };
  }

  #show({ rows, drawing }: Rows): void {
    this.#rows = rows;
    this.#body.role = "tree";
    this.#body.replaceChildren(drawing ? markup(drawing) : make("div", { className: "rows" }, ...rows.map(outlineRow)));
    this.#body.querySelectorAll("[data-row]").forEach((element, index) => {
      const { depth = 0, isOpen } = rows[index] ?? {};
      const ariaExpanded = isOpen === undefined ? null : String(isOpen);
      Object.assign(element, { id: `node-${index}`, role: "treeitem", ariaLevel: String(depth + 1), ariaExpanded });
    });
  }

  #activate(index: number): void {
    this.#active = Math.max(0, Math.min(index, this.#rows.length - 1));
    this.#body.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    const element = this.#body.querySelector(`#node-${this.#active}`);
    if (!element) return;
    element.ariaSelected = "true";
    this.#body.setAttribute("aria-activedescendant", element.id);
    bringIntoView(this.#body, element.querySelector(".name") ?? element);
  }

  /** Activates a row, and marks its text in the input. */
  #choose(index: number): void {
    this.#activate(index);
    const { from, to } = this.#rows[this.#active] ?? {};
    if (from !== undefined && to !== undefined) this.#context.input.pointAt({ from, to });
  }

  #press(): void {
    const [rows, index] = [this.#rows, this.#active];
    const press = rows[index]?.press;
    if (!press) return;
    this.#context.schedule.perform(async (ask, isStale) => {
      // The numbers of nodes hold only for the tree that they came from.
      if (rows !== this.#rows) return;
      const answer = await ask("tree", this.#request({ press }));
      if (isStale()) return;
      this.#show(answer);
      this.#activate(index);
    });
  }

  #click(target: EventTarget | null): void {
    const element = target instanceof Element ? target.closest<HTMLElement>("[data-row]") : null;
    if (!element) return;
    const index = Number(element.dataset.row);
    const isOnTwisty = target instanceof Element && target.matches(".twisty");
    const presses = isOnTwisty || !this.#rows[index]?.isOpen || (this.#isDrawn && index === this.#active);
    this.#choose(index);
    if (presses) this.#press();
  }

  /** Returns whether the key is the tree's. */
  #key(key: string): boolean {
    const [index, row] = [this.#active, this.#rows[this.#active]];
    if (!row) return false;
    const parent = this.#rows.findLastIndex(({ depth }, other) => other < index && depth < row.depth);
    const isClosed = row.press !== undefined && !row.isOpen;
    if (key === "Enter" || key === " " || (key === "ArrowRight" && isClosed) || (key === "ArrowLeft" && row.isOpen)) {
      this.#choose(index);
      this.#press();
      return true;
    }
    const targets: Record<string, number> = {
      ArrowUp: index - 1,
      ArrowDown: index + 1,
      ArrowRight: row.isOpen ? index + 1 : index,
      ArrowLeft: parent,
      Home: 0,
      End: this.#rows.length,
    };
    const target = targets[key];
    if (target !== undefined) this.#choose(target);
    return target !== undefined;
  }
}

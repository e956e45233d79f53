// The tabs beside the editors, and the panel that is in sight.

import { byId, fillTabs } from "./dom.ts";
import { coursePanels } from "./panels/course.ts";
import type { Context, Panel } from "./panels/panel.ts";
import { searchPanel } from "./panels/search.ts";
import { TreePanel } from "./panels/tree.ts";

export class Views {
  readonly #context: Context;
  readonly #panels: Panel[];
  #shown: Panel;

  constructor(context: Context) {
    this.#context = context;
    this.#shown = new TreePanel(context);
    this.#panels = [this.#shown, ...coursePanels(context), searchPanel(context)];
    this.#show(this.#shown);
    byId("results").addEventListener("click", (event) => this.#followLink(event));
  }

  get shown(): Panel {
    return this.#shown;
  }

  #show(panel: Panel): void {
    this.#shown = panel;
    const titles = this.#panels.map(({ title }) => title);
    fillTabs(byId("tabs"), titles, this.#panels.indexOf(panel), (index) => this.#choose(this.#panels[index]));
    byId("panel").replaceChildren(panel.element);
    byId("panel").ariaLabel = panel.title;
  }

  #choose(panel: Panel | undefined): void {
    if (!panel || panel === this.#shown) return;
    this.#shown.leave?.();
    this.#show(panel);
    this.#context.schedule.outdate("panel");
  }

  /** The workbench's links all lead to diagrams, and the page's own fragment is for shared work. */
  #followLink(event: MouseEvent): void {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    const target = link?.getAttribute("href") ?? link?.getAttribute("xlink:href");
    if (!target?.startsWith("#")) return;
    event.preventDefault();
    this.#choose(this.#panels.find(({ title }) => title === "Diagrams"));
    this.#context.schedule.perform(async () => {
      const element = document.getElementById(target.slice(1));
      element?.closest("details")?.setAttribute("open", "");
      element?.scrollIntoView({ block: "nearest" });
      element?.querySelector("a")?.focus();
    });
  }
}

// The panels that show a page of the workbench as it comes.

import { play } from "../../../cli/src/commands/report/stepper.js";
import { button, choice, make, markup, note } from "../dom.ts";
import type { Html, Page } from "../protocol.ts";
import { type Context, pageOrReason, type Panel } from "./panel.ts";

/** A browser takes a noticeable part of a second to lay out more markup, and is deaf to keys meanwhile. */
const MAX_UNASKED = 400_000;

interface Options {
  title: string;
  /** What the page shows, for someone who is learning. */
  caption: string;
  page(): Page;
  controls?: HTMLElement;
  onShown?(section: HTMLElement): void;
}

function pagePanel({ title, caption, page, controls, onShown }: Options): Panel {
  const body = make("div", { className: "body" });
  let shown: Html | undefined;
  const show = (html: Html): void => {
    const section = markup(html, "section");
    body.replaceChildren(section);
    onShown?.(section);
  };
  return {
    title,
    element: make("div", {}, make("div", { className: "bar" }, controls ?? "", note(caption)), body),
    async render(ask, isStale) {
      const answer = await pageOrReason(ask, page());
      if (isStale()) return;
      const before = shown;
      shown = "html" in answer ? answer.html : undefined;
      if ("reason" in answer) return body.replaceChildren(note(answer.reason));
      if (answer.html === before) return;
      if (answer.html.length <= MAX_UNASKED) return show(answer.html);
      body.replaceChildren(
        note("This view is large, and drawing it may pause the page."),
        button("Show it", () => show(answer.html)),
      );
    },
  };
}

export function coursePanels({ schedule }: Context): Panel[] {
  let [step, isRightmost] = [0, false];
  const order = choice("Order", ["Leftmost", "Rightmost"], (index) => {
    isRightmost = index === 1;
    schedule.outdate("panel");
  });
  return [
    pagePanel({
      title: "Sets",
      caption: "FIRST can begin a rule, FOLLOW can come after it, and PREDICT chooses a production.",
      page: () => "sets",
    }),
    pagePanel({
      title: "Table",
      caption: "The rule on top of the stack picks the row, and the next token the column.",
      page: () => "table",
      onShown(section) {
        if (section.querySelector(".stepper")) play(section, step, (index) => (step = index));
      },
    }),
    pagePanel({
      title: "Rewritten",
      caption: "The grammar that the parser runs, and each step to it. Trees keep the shape that you wrote.",
      page: () => "rewritten",
    }),
    pagePanel({ title: "Diagrams", caption: "Each rule as a railroad diagram.", page: () => "diagrams" }),
    pagePanel({
      title: "Derivation",
      caption: "From the start rule to the input, a production at a time.",
      page: () => (isRightmost ? "rightmost" : "leftmost"),
      controls: order,
    }),
  ];
}

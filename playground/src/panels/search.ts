// Search by example, as `llano grep` does it.

import { counted, make, note } from "../dom.ts";
import type { Match } from "../protocol.ts";
import { sentence } from "../schedule.ts";
import type { Context, Panel } from "./panel.ts";

const HINT = "Write a piece of the language. $A stands for one node, $$$A for any run of them, and $_ has no name.";

export function searchPanel({ schedule, input, hasParser }: Context): Panel {
  const pattern = make("input", { type: "search", ariaLabel: "Pattern", placeholder: "$A + $B", spellcheck: false });
  pattern.addEventListener("input", () => schedule.outdate("panel"));
  const body = make("div", { className: "body" });
  const entry = (match: Match): HTMLElement =>
    make(
      "button",
      { className: "match", onclick: () => input.pointAt(match) },
      make("span", { className: "note" }, `line ${match.line}`),
      make("code", {}, match.text),
      ...match.captures.map(([name, text]) => make("span", { className: "chip rule" }, `$${name} = ${text}`)),
    );
  const leave = (): void => {
    input.mark("matches", []);
    input.mark("node", []);
  };
  return {
    title: "Search",
    element: make("div", {}, make("div", { className: "bar" }, pattern), body),
    leave,
    async render(ask, isStale) {
      const found = hasParser() && pattern.value.trim() ? await ask("search", { pattern: pattern.value }) : undefined;
      if (isStale() || !body.isConnected) return;
      leave();
      if (!found) {
        body.replaceChildren(note(hasParser() ? HINT : "A search needs a grammar that yields a parser."));
      } else if ("error" in found) {
        body.replaceChildren(make("p", { className: "wrong" }, sentence(found.error)), note(sentence(found.help)));
      } else {
        const rest = found.count > found.matches.length ? `; these are the first ${found.matches.length}` : "";
        body.replaceChildren(note(`${counted(found.count, "match", "matches")}${rest}.`), ...found.matches.map(entry));
        input.mark(
          "matches",
          found.matches.map(({ from, to }) => [from, to, "is-match"]),
        );
      }
    },
  };
}

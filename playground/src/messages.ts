// Errors and warnings, as a list and as underlines.

import type { Diagnostic } from "@codemirror/lint";

import { button, counted, make, markup, note } from "./dom.ts";
import type { Fix, Message, Place } from "./protocol.ts";

/** More are counted, but not listed. */
const MAX_LISTED = 40;
/** So many are unfolded at first. */
const UNFOLDED = 2;

export interface Actions {
  apply(fix: Fix): void;
  goTo(place: Place): void;
}

function titleOf({ title }: Fix): string {
  return title.charAt(0).toUpperCase() + title.slice(1);
}

export function underlines(messages: Message[], file: Place["file"], actions: Actions): Diagnostic[] {
  return messages.flatMap(({ severity, code, message, places, fixes }) =>
    places.flatMap(({ from, to, text, file: own }, index): Diagnostic[] => {
      if (own !== file) return [];
      if (index > 0) return [{ from, to, severity: "hint", message: text, source: code }];
      const offered = fixes.map((fix) => ({ name: titleOf(fix), apply: () => actions.apply(fix) }));
      return [{ from, to, severity, message: `${message}\n${text}`.trim(), source: code, actions: offered }];
    }),
  );
}

/** Messages quote code in backticks. */
function withCode(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? make("code", {}, part) : part));
}

function entry(message: Message, isOpen: boolean, actions: Actions): HTMLElement {
  const { severity, code, places, fixes, rendered, pictures } = message;
  const buttons = fixes.map((fix) => button(titleOf(fix), () => actions.apply(fix), "fix"));
  buttons.push(...places.slice(0, 1).map((place) => button("Go to it", () => actions.goTo(place))));
  return make(
    "details",
    { className: `message ${severity}`, open: isOpen },
    make("summary", {}, make("b", {}, `${severity}[${code}]`), " ", ...withCode(message.message)),
    make("p", { className: "buttons" }, ...buttons),
    markup(pictures),
    make("pre", { tabIndex: 0 }, rendered.slice(rendered.indexOf("\n") + 1).trimEnd()),
  );
}

/** Errors come before warnings. */
export function listed(messages: Message[], actions: Actions): HTMLElement[] {
  const sorted = messages.toSorted(
    (one, other) => Number(one.severity !== "error") - Number(other.severity !== "error"),
  );
  const entries = sorted.slice(0, MAX_LISTED).map((message, index) => entry(message, index < UNFOLDED, actions));
  const rest = messages.length - entries.length;
  return rest ? [...entries, note(`And ${counted(rest, "more message")}.`)] : entries;
}

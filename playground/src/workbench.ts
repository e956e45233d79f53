// Ties the editors, the messages and the views to the worker's answers.

import type { ViewUpdate } from "@codemirror/view";

import { byId, counted, markup } from "./dom.ts";
import { Editor } from "./editor.ts";
import { Files } from "./files.ts";
import { Keeper } from "./keeper.ts";
import { type Actions, listed, underlines } from "./messages.ts";
import { announce, dismissRetry } from "./notice.ts";
import type { Ask, Colour, File, Fix, Message, Place } from "./protocol.ts";
import { Schedule } from "./schedule.ts";
import type { Piece } from "./shelf.ts";
import { Views } from "./views.ts";
import type { Work } from "./work.ts";

/** Characters beyond those in sight that get colours too, so that scrolling seldom shows any without. */
const COLOUR_MARGIN = 4000;

/** Answers about texts as they are now. Each is dropped when its text changes. */
interface Known {
  colours?: Colour[][];
  grammarMessages?: Message[];
  inputMessages?: Message[];
}

export class Workbench implements Actions {
  readonly files: Files;
  readonly input: Editor;
  readonly schedule: Schedule;
  readonly #views: Views;
  readonly keeper = new Keeper(() => this.work);
  readonly #plain = byId<HTMLInputElement>("plain");
  #known: Known = {};
  #hasParser = false;

  constructor() {
    this.schedule = new Schedule({
      stages: {
        grammar: (ask, isStale) => this.#checkGrammar(ask, isStale),
        input: (ask, isStale) => this.#parseInput(ask, isStale),
        colours: (ask, isStale) => this.#colourInput(ask, isStale),
        panel: (ask, isStale) => this.#views.shown.render(ask, isStale),
      },
      showBusy: (isBusy) => (byId("busy").hidden = !isBusy),
      report: (text, isLoss) => {
        announce(text, isLoss);
        if (isLoss) this.#forget();
      },
    });
    this.files = new Files({
      onChange: () => this.#edited("grammar"),
      onShow: () => this.#decorateGrammar(),
      mayDrop: () => this.keeper.branch(),
    });
    this.input = new Editor(byId("source"), {
      label: "Input",
      hint: "Text in your language",
      keepsReturns: true,
      onUpdate: (update) => this.#inputUpdated(update),
    });
    this.#views = new Views({ schedule: this.schedule, input: this.input, hasParser: () => this.#hasParser });
    this.#plain.addEventListener("change", () => this.#edited("grammar"));
  }

  get work(): Work {
    return { files: this.files.all, input: this.input.text, plain: this.#plain.checked };
  }

  open(piece: Piece): void {
    if (!this.keeper.mayLeave()) return;
    this.schedule.dropJobs();
    this.#known = {};
    this.files.replace(piece.work.files);
    this.input.view.setState(this.input.stateOf(piece.work.input));
    this.#plain.checked = piece.work.plain;
    this.keeper.begin(piece);
    dismissRetry();
    this.schedule.outdate("grammar");
  }

  replaceFiles(files: File[]): void {
    const isKept = ({ text }: File): boolean => files.some((file) => file.text === text);
    if (!this.files.all.every(isKept) && !this.keeper.branch()) return;
    this.#edited("grammar");
    this.files.replace(files);
  }

  apply(fix: Fix): void {
    // The places of a fix hold only for the text that it was made for.
    const current = [...(this.#known.grammarMessages ?? []), ...(this.#known.inputMessages ?? [])];
    if (!current.some(({ fixes }) => fixes.includes(fix))) return;
    if ("files" in fix) return this.replaceFiles(fix.files);
    for (const [file, edits] of Map.groupBy(fix.edits, (edit) => edit.file)) {
      const editor = this.#editorOf(file);
      editor.change(edits);
      editor.view.focus();
    }
  }

  goTo(place: Place): void {
    this.#editorOf(place.file).select(place);
  }

  #editorOf(file: Place["file"]): Editor {
    if (file === "input") return this.input;
    this.files.show(file);
    return this.files.editor;
  }

  #edited(stage: "grammar" | "input"): void {
    this.#known = stage === "grammar" ? {} : { ...this.#known, inputMessages: undefined };
    dismissRetry();
    this.keeper.noteEdit();
    this.schedule.outdate(stage);
  }

  /** What is shown may be of an earlier text, and nothing new is on its way. */
  #forget(): void {
    this.#known = {};
    Object.assign(byId("verdict"), { textContent: "The grammar is not checked", className: "" });
    Object.assign(byId("outcome"), { textContent: "The input is not parsed", className: "status" });
    byId("messages").hidden = true;
  }

  #inputUpdated(update: ViewUpdate): void {
    if (update.docChanged) return this.#edited("input");
    // After a stop or a failure, only an edit or the user's word starts the work again.
    if (!this.#known.inputMessages) return;
    if (update.viewportChanged) this.schedule.outdate("colours");
    if (update.selectionSet && this.#views.shown.follow?.()) this.schedule.outdate("panel");
  }

  async #checkGrammar(ask: Ask, isStale: () => boolean): Promise<void> {
    const colours = await ask("read", { files: this.files.all, plain: this.#plain.checked });
    if (isStale()) return;
    this.#known.colours = colours;
    this.#decorateGrammar();
    const { verdict, hasParser, isForeign, facts, messages } = await ask("check", {});
    if (isStale()) return;
    [this.#hasParser, this.#known.grammarMessages] = [hasParser, messages];
    this.#decorateGrammar();
    byId("verdict").textContent = `The grammar ${verdict}`;
    byId("verdict").className = hasParser ? "right" : "wrong";
    byId("fact-list").replaceChildren(markup(facts));
    [byId("format").hidden, byId("convert").hidden] = [isForeign, !isForeign];
    for (const id of ["sample", "download"]) byId<HTMLButtonElement>(id).disabled = !hasParser;
  }

  #decorateGrammar(): void {
    const [{ colours, grammarMessages }, { editor, shown }] = [this.#known, this.files];
    if (grammarMessages) editor.underline(underlines(grammarMessages, shown, this));
    if (colours) editor.colour(colours[shown] ?? []);
  }

  async #parseInput(ask: Ask, isStale: () => boolean): Promise<void> {
    const parsed = await ask("parse", { text: this.input.text });
    if (isStale()) return;
    const messages = (this.#known.inputMessages = parsed?.messages ?? []);
    this.input.underline(underlines(messages, "input", this));
    const outcome = messages.length
      ? `has ${counted(messages.length, "error")}`
      : `parses: ${counted(parsed?.nodes ?? 0, "node")}`;
    byId("outcome").textContent = parsed ? `The input ${outcome}` : "The input waits for a parser";
    byId("outcome").className = `status ${parsed ? (messages.length ? "wrong" : "right") : ""}`;
    const all = [...messages, ...(this.#known.grammarMessages ?? [])];
    byId("messages").replaceChildren(...listed(all, this));
    byId("messages").hidden = !all.length;
  }

  async #colourInput(ask: Ask, isStale: () => boolean): Promise<void> {
    const { from, to } = this.input.view.viewport;
    const range = {
      from: Math.max(0, from - COLOUR_MARGIN),
      to: Math.min(to, from + 10 * COLOUR_MARGIN) + COLOUR_MARGIN,
    };
    const colours = this.#hasParser ? await ask("colours", range) : [];
    if (!isStale()) this.input.colour(colours);
  }
}

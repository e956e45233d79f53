// CodeMirror, with the colours, underlines and marks that the workbench sends.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Range, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";

import type { Colour, Span } from "./protocol.ts";

const LAYERS = ["colours", "matches", "node"] as const;
type Layer = (typeof LAYERS)[number];

const replaceLayer = StateEffect.define<[Layer, DecorationSet]>();

function layerField(layer: Layer): Extension {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marks, { effects, changes }) {
      const own = effects.findLast((effect) => effect.is(replaceLayer) && effect.value[0] === layer);
      return own?.is(replaceLayer) ? own.value[1] : marks.map(changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}

export interface Options {
  label: string;
  hint: string;
  /** Whether a carriage return is a character of the text, as it is in a protocol's messages. */
  keepsReturns: boolean;
  onUpdate(update: ViewUpdate): void;
}

export class Editor {
  readonly view: EditorView;
  readonly #extensions: Extension;

  constructor(parent: HTMLElement, options: Options) {
    this.#extensions = [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      placeholder(options.hint),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      LAYERS.map(layerField),
      options.keepsReturns ? EditorState.lineSeparator.of("\n") : [],
      EditorView.contentAttributes.of({ "aria-label": options.label }),
      EditorView.updateListener.of(options.onUpdate),
    ];
    this.view = new EditorView({ parent, state: this.stateOf("") });
  }

  /** A text with an empty history. */
  stateOf(doc: string): EditorState {
    return EditorState.create({ doc, extensions: this.#extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Makes changes that one undo takes back. */
  change(edits: (Span & { text: string })[]): void {
    const changes = edits.map((edit) => ({ ...this.#within(edit), insert: edit.text }));
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  replaceAll(text: string): void {
    this.change([{ from: 0, to: this.view.state.doc.length, text }]);
  }

  colour(colours: Colour[]): void {
    this.mark(
      "colours",
      colours.map(([from, to, name]) => [from, to, `is-${name}`]),
    );
  }

  mark(layer: Layer, marks: Colour[]): void {
    const ranges = marks.flatMap(([start, end, name]): Range<Decoration>[] => {
      const { from, to } = this.#within({ from: start, to: end });
      return from < to ? [Decoration.mark({ class: name }).range(from, to)] : [];
    });
    this.view.dispatch({ effects: replaceLayer.of([layer, Decoration.set(ranges, true)]) });
  }

  underline(diagnostics: Diagnostic[]): void {
    const placed = diagnostics.map((diagnostic) => ({ ...diagnostic, ...this.#within(diagnostic) }));
    this.view.dispatch(setDiagnostics(this.view.state, placed));
  }

  /** Marks a span and scrolls the editor to it, but leaves the cursor and the page where they are. */
  pointAt(span: Span): void {
    const { from, to } = this.#within(span);
    this.mark("node", [[from, to, "is-node"]]);
    const [scroller, line] = [this.view.scrollDOM, this.view.lineBlockAt(from)];
    if (line.top < scroller.scrollTop || line.bottom > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = line.top - scroller.clientHeight / 3;
    }
  }

  select(span: Span): void {
    const { from, to } = this.#within(span);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  #within({ from, to }: Span): Span {
    const { length } = this.view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }
}

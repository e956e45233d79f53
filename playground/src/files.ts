// The grammar's files: their tabs, their one editor, and the dialog that adds and renames them.

import type { EditorState } from "@codemirror/state";

import { button, byId, fillTabs, make } from "./dom.ts";
import { Editor } from "./editor.ts";
import type { File } from "./protocol.ts";

interface Entry {
  name: string;
  /** Its text and its history. */
  state: EditorState;
}

export interface Hooks {
  onChange(): void;
  /** Another file is in the editor. */
  onShow(): void;
  /** Some text is about to be dropped. */
  mayDrop(): boolean;
}

export class Files {
  readonly editor: Editor;
  readonly #hooks: Hooks;
  readonly #notation = byId<HTMLSelectElement>("notation");
  #entries: Entry[] = [];
  #shown?: Entry;

  constructor(hooks: Hooks) {
    this.#hooks = hooks;
    this.editor = new Editor(byId("grammar"), {
      label: "Grammar",
      hint: "expr ::= expr '+' term | term",
      keepsReturns: false,
      onUpdate: ({ state, docChanged }) => {
        if (this.#shown) this.#shown.state = state;
        if (docChanged) hooks.onChange();
      },
    });
    this.#notation.addEventListener("change", () => {
      const stem = this.#shown?.name.replace(/\.[^.]*$/, "");
      if (this.#shown) this.#rename(this.#shown, `${stem}.${this.#notation.value}`);
    });
    byId("manage-files").addEventListener("click", () => byId<HTMLDialogElement>("folder").showModal());
    byId("add-file").addEventListener("click", () => this.#add([{ name: "more.bnf", text: "" }]));
    const upload = byId<HTMLInputElement>("upload");
    upload.addEventListener("change", async () => {
      const read = [...(upload.files ?? [])].map(async (file) => ({ name: file.name, text: await file.text() }));
      this.#add(await Promise.all(read));
      upload.value = "";
    });
  }

  get all(): File[] {
    return this.#entries.map(({ name, state }) => ({ name, text: state.doc.toString() }));
  }

  get shown(): number {
    return this.#entries.findIndex((entry) => entry === this.#shown);
  }

  /** A file whose text stays the same keeps its history. */
  replace(files: File[]): void {
    const unclaimed = new Set(this.#entries);
    this.#entries = files.map(({ name, text }) => {
      const same = [...unclaimed].find(({ state }) => state.doc.toString() === text);
      if (same) unclaimed.delete(same);
      return { name, state: same?.state ?? this.editor.stateOf(text) };
    });
    this.show(0);
  }

  show(index: number): void {
    const entry = this.#entries[index];
    if (!entry) return;
    if (entry !== this.#shown) {
      this.#shown = entry;
      this.editor.view.setState(entry.state);
    }
    const extension = entry.name.split(".").at(-1);
    const isListed = [...this.#notation.options].some(({ value }) => value === extension);
    this.#notation.value = isListed && extension ? extension : "bnf";
    const names = this.#entries.map(({ name }) => name);
    fillTabs(byId("files"), names, index, (chosen) => this.show(chosen));
    this.#list();
    this.#hooks.onShow();
  }

  #change(entries: Entry[], shown = this.#shown): void {
    this.#entries = entries;
    this.#hooks.onChange();
    this.show(
      Math.max(
        0,
        entries.findIndex((entry) => entry === shown),
      ),
    );
  }

  #freeName(wanted: string): string {
    const isTaken = (name: string): boolean => this.#entries.some((entry) => entry.name === name);
    let name = wanted;
    for (let number = 2; isTaken(name); number++) name = wanted.replace(/(\.[^.]*)?$/, `${number}$1`);
    return name;
  }

  #rename(entry: Entry, name: string): void {
    if (name && name !== entry.name) entry.name = this.#freeName(name);
    this.#change(this.#entries);
  }

  #add(files: File[]): void {
    for (const { name, text } of files)
      this.#entries.push({ name: this.#freeName(name), state: this.editor.stateOf(text) });
    this.#change(this.#entries, this.#entries.at(-1));
  }

  /** Fills the dialog. Its rows are kept while they fit, since one of them may have the focus. */
  #list(): void {
    const list = byId("file-list");
    while (list.children.length > this.#entries.length) list.lastElementChild?.remove();
    while (list.children.length < this.#entries.length) list.append(this.#row(list.children.length));
    list.querySelectorAll("input").forEach((input, index) => (input.value = this.#entries[index]?.name ?? ""));
    for (const remove of list.querySelectorAll<HTMLButtonElement>(".remove"))
      remove.disabled = this.#entries.length < 2;
  }

  #row(index: number): HTMLElement {
    const withEntry = (act: (entry: Entry, others: Entry[]) => void) => (): void => {
      const entry = this.#entries[index];
      if (entry) act(entry, this.#entries.toSpliced(index, 1));
    };
    const name = make("input", { ariaLabel: `Name of file ${index + 1}`, spellcheck: false });
    name.addEventListener(
      "change",
      withEntry((entry) => this.#rename(entry, name.value.trim())),
    );
    const first = button(
      "Put first",
      withEntry((entry, others) => this.#change([entry, ...others], entry)),
    );
    first.disabled = index === 0;
    const remove = withEntry((entry, others) => {
      if (!entry.state.doc.length || this.#hooks.mayDrop()) this.#change(others);
    });
    return make("p", { className: "buttons" }, name, first, button("Remove", remove, "remove"));
  }
}

// The dialog of examples and of earlier work.

import { button, byId, make, note } from "./dom.ts";
import { discard, newPiece, type Piece, pieces } from "./shelf.ts";

const BLANK = { title: "Untitled", work: { files: [{ name: "grammar.bnf", text: "" }], input: "", plain: false } };

function group(title: string, entries: HTMLElement[]): HTMLElement {
  return make("section", {}, make("h3", {}, title), make("div", { className: "entries" }, ...entries));
}

export async function showGallery(open: (piece: Piece) => void): Promise<void> {
  const { groups } = await import("virtual:gallery");
  const dialog = byId<HTMLDialogElement>("gallery");
  const opener = (title: string, piece: () => Piece): HTMLElement =>
    button(title, () => {
      dialog.close();
      open(piece());
    });
  const earlier = (piece: Piece): HTMLElement => {
    const time = new Date(piece.savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const own = opener(piece.title, () => pieces().find(({ key }) => key === piece.key) ?? piece);
    own.append(note(time));
    const remove = button("×", () => {
      if (!confirm(`Delete “${piece.title}” of ${time}?`)) return;
      discard(piece);
      entry.remove();
    });
    remove.ariaLabel = `Delete ${piece.title} of ${time}`;
    const entry = make("div", { className: "earlier" }, own, remove);
    return entry;
  };
  const edited = pieces().filter(({ isEdited }) => isEdited);
  byId("gallery-list").replaceChildren(
    group("Your work", [opener("New grammar", () => newPiece(BLANK)), ...edited.map(earlier)]),
    ...groups.map(({ title, examples }) =>
      group(
        title,
        examples.map((example) => opener(example.title, () => newPiece(example))),
      ),
    ),
  );
  dialog.showModal();
}

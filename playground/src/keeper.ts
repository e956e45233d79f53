// Saves the open work soon after each edit, and before the page goes away.

import { announce } from "./notice.ts";
import { adopt, isStored, newPiece, type Piece, save, tidy } from "./shelf.ts";
import type { Work } from "./work.ts";

/** Short enough to lose little in a crash, and long enough to stay out of the way of typing. */
const DELAY = 300;

const UNSAVED = "The browser cannot store your work, and this would drop some of it. Go on?";

export class Keeper {
  readonly #work: () => Work;
  #piece?: Piece;
  #timer?: ReturnType<typeof setTimeout>;
  #hasWarned = false;

  constructor(work: () => Work) {
    this.#work = work;
    // Another tab may write over this piece, or drop it.
    addEventListener("storage", () => this.flush());
    addEventListener("beforeunload", (event) => void (this.flush() || event.preventDefault()));
    addEventListener("pagehide", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
  }

  /** The editors now hold `piece`. */
  begin(piece: Piece): void {
    tidy();
    this.#piece = piece;
    if (isStored(piece)) adopt(piece);
    else this.#save(piece.isEdited);
  }

  noteEdit(): void {
    this.#timer ??= setTimeout(() => this.flush(), DELAY);
  }

  /** Returns whether all edits are saved. */
  flush(): boolean {
    const hasEdits = this.#timer !== undefined || this.#hasWarned;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (hasEdits) return this.#save(true);
    return !this.#piece || isStored(this.#piece) || this.#save(this.#piece.isEdited);
  }

  /** Whether the editors may be given other text. If the work cannot be saved, the user decides. */
  mayLeave(): boolean {
    return this.flush() || confirm(UNSAVED);
  }

  /** Leaves the work as it is now among the saved pieces, and goes on in a copy. Returns whether to go on. */
  branch(): boolean {
    if (!this.#save(true) && !confirm(UNSAVED)) return false;
    if (this.#piece) this.#piece = newPiece(this.#piece);
    return true;
  }

  #save(isEdited: boolean): boolean {
    try {
      if (this.#piece) this.#piece = save(this.#piece, this.#work(), isEdited);
      this.#hasWarned = false;
    } catch {
      if (!isEdited) return true;
      if (!this.#hasWarned)
        announce("The browser cannot store this work, so a reload would lose it. Use Share, or copy the text.");
      this.#hasWarned = true;
    }
    return !this.#hasWarned;
  }
}

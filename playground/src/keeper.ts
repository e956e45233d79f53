// Saves the open work soon after each edit, and before the page goes away.

import { announce } from "./notice.ts";
import { newPiece, type Piece, save, tidy } from "./shelf.ts";
import type { Work } from "./work.ts";

/** Short enough to lose little in a crash, and long enough to stay out of the way of typing. */
const DELAY = 300;

export class Keeper {
  readonly #work: () => Work;
  #piece?: Piece;
  #timer?: ReturnType<typeof setTimeout>;
  #hasWarned = false;

  constructor(work: () => Work) {
    this.#work = work;
    addEventListener("pagehide", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
  }

  /** The editors now hold `piece`. */
  begin(piece: Piece): void {
    tidy();
    this.#piece = piece;
    this.#save(piece.isEdited);
  }

  noteEdit(): void {
    this.#timer ??= setTimeout(() => this.flush(), DELAY);
  }

  /** Returns whether all edits are saved. */
  flush(): boolean {
    const isSaved = (this.#timer === undefined && !this.#hasWarned) || this.#save(true);
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return isSaved;
  }

  /** Leaves the work as it is now among the saved pieces, and goes on in a copy. */
  branch(): void {
    this.#save(true);
    if (this.#piece) this.#piece = newPiece(this.#piece);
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

// Work in the browser's storage. Opening an example or a link starts a new piece, so edits are never replaced.

import { type Example, restored, stored, type Work } from "./work.ts";

const PREFIX = "llano.work.";
/** In the storage of one tab: the key of its piece. */
const CURRENT = "llano.current";

export interface Piece extends Example {
  key: string;
  savedAt: number;
  isEdited: boolean;
}

function newKey(): string {
  return `${PREFIX}${Date.now().toString(36)}${Math.random().toString(36).slice(2)}`;
}

function read(key: string): Piece | undefined {
  try {
    const { title, savedAt, isEdited, work } = JSON.parse(localStorage.getItem(key) ?? "") as Record<string, unknown>;
    return { key, title: String(title), savedAt: Number(savedAt), isEdited: isEdited === true, work: restored(work) };
  } catch {
    return undefined;
  }
}

/** The latest first. There are none where the browser forbids storage. */
export function pieces(): Piece[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap((key) => read(key) ?? []).toSorted((one, other) => other.savedAt - one.savedAt);
  } catch {
    return [];
  }
}

export function discard(piece: Piece): void {
  localStorage.removeItem(piece.key);
}

/** The piece of this tab, or else the latest. */
export function lastPiece(): Piece | undefined {
  const all = pieces();
  return all.find(({ key }) => key === sessionStorage.getItem(CURRENT)) ?? all[0];
}

export function newPiece(example: Example): Piece {
  return { ...example, key: newKey(), savedAt: 0, isEdited: false };
}

/** Whether the storage has it just as it is. */
export function isStored(piece: Piece): boolean {
  return read(piece.key)?.savedAt === piece.savedAt;
}

/** Makes a stored piece that of this tab. */
export function adopt(piece: Piece): void {
  sessionStorage.setItem(CURRENT, piece.key);
}

/** Returns the piece as it is saved. Throws if the storage is full or forbidden. */
export function save(piece: Piece, work: Work, isEdited: boolean): Piece {
  // If another tab has saved this piece since, each keeps its own.
  const isShared = (read(piece.key)?.savedAt ?? piece.savedAt) !== piece.savedAt;
  const saved = { ...piece, work, isEdited, savedAt: Date.now(), key: isShared ? newKey() : piece.key };
  localStorage.setItem(saved.key, JSON.stringify({ ...saved, work: stored(work) }));
  adopt(saved);
  return saved;
}

/** Drops the examples that were only looked at. */
export function tidy(): void {
  for (const piece of pieces()) if (!piece.isEdited) discard(piece);
}

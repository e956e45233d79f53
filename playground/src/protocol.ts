// The requests that `cli/src/commands/playground` answers. Offsets count UTF-16 units.

export interface File {
  name: string;
  text: string;
}

export interface Span {
  from: number;
  to: number;
}

export type Colour = [from: number, to: number, name: string];

/** A span in a grammar file or the input. `text` is a note on it, or in an edit its replacement. */
export interface Place extends Span {
  file: number | "input";
  text: string;
}

export type Fix = { title: string } & ({ edits: Place[] } | { files: File[] });

export interface Message {
  severity: "error" | "warning";
  code: string;
  message: string;
  /** As the command prints it. */
  rendered: string;
  /** The first is where the mistake is. */
  places: Place[];
  fixes: Fix[];
  pictures: Html;
}

/** Markup in which the workbench has escaped all text. No other string may become markup. */
export type Html = string & { readonly isEscaped: true };

export interface Verdict {
  verdict: string;
  hasParser: boolean;
  isForeign: boolean;
  facts: Html;
  messages: Message[];
}

export interface Row extends Partial<Span> {
  kind: "rule" | "token" | "error" | "more";
  depth: number;
  name: string;
  label?: string | null;
  alternative?: string | null;
  text?: string;
  isOpen?: boolean;
  /** To be sent back when the row is opened or closed. */
  press?: object;
}

export interface Rows {
  rows: Row[];
  revealed: number | null;
  drawing: Html | null;
}

export interface Match extends Span {
  line: number;
  text: string;
  captures: [name: string, text: string][];
}

export type Page = "sets" | "table" | "rewritten" | "diagrams" | "trees" | "leftmost" | "rightmost";

/** For each kind of request: what it holds, and its answer. */
export interface Requests {
  read: [{ files: File[]; plain: boolean }, Colour[][]];
  check: [object, Verdict];
  parse: [{ text: string }, { messages: Message[]; nodes: number } | null];
  colours: [Span, Colour[]];
  tree: [{ shorten: boolean; draw: boolean; reveal?: Span; press?: object }, Rows];
  search: [{ pattern: string }, { count: number; matches: Match[] } | { error: string; help: string }];
  page: [{ name: Page }, Html];
  sample: [{ seed: number }, string];
  format: [{ file: number }, string];
  convert: [object, File[]];
  crate: [object, File[]];
}

export type Ask = <Kind extends keyof Requests>(kind: Kind, request: Requests[Kind][0]) => Promise<Requests[Kind][1]>;

export type Reply = { answer: unknown } | { refusal: string } | { failure: string };

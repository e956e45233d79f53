// Runs the WebAssembly. Its first message is the compiled module, and each other one is a request.

import type { Reply } from "./protocol.ts";

interface Exports {
  memory: WebAssembly.Memory;
  llano_resize(length: number): void;
  llano_address(): number;
  llano_answer(): number;
}

/** WebAssembly never gives memory back, so beyond this a new grammar gets a new instance. */
const MOST_KEPT_BYTES = 128 << 20;

let module: WebAssembly.Module;
let instance: Exports | undefined;

// The reader of JSON refuses half of a surrogate pair. Its replacement has the same length.
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.toWellFormed() : value;
}

function answer(request: { kind: string }): Reply {
  if (!instance || (request.kind === "read" && instance.memory.buffer.byteLength > MOST_KEPT_BYTES)) {
    instance = new WebAssembly.Instance(module).exports as unknown as Exports;
  }
  const own = instance;
  // Any call may grow the memory, which detaches the views of it.
  const buffer = (length: number): Uint8Array => new Uint8Array(own.memory.buffer, own.llano_address() >>> 0, length);
  const bytes = new TextEncoder().encode(JSON.stringify(request, wellFormed));
  own.llano_resize(bytes.length);
  buffer(bytes.length).set(bytes);
  return JSON.parse(new TextDecoder().decode(buffer(own.llano_answer()))) as Reply;
}

addEventListener("message", ({ data }: MessageEvent<WebAssembly.Module | { kind: string }>) => {
  if (data instanceof WebAssembly.Module) {
    module = data;
    return;
  }
  try {
    postMessage(answer(data as { kind: string }));
  } catch (error) {
    postMessage({ failure: String(error) } satisfies Reply);
  }
});

// Work as the fragment of a link: its JSON, deflated with zlib's checksum, in URL-safe base 64.

import { restored, stored, type Work } from "./work.ts";

export const PREFIX = "#work=";
/** A short link can inflate a thousandfold. This is far more than any grammar with its input. */
const MAX_BYTES = 16 << 20;

async function piped(bytes: BlobPart, through: CompressionStream | DecompressionStream): Promise<Uint8Array> {
  let total = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      total += chunk.length;
      if (total > MAX_BYTES) throw new RangeError();
      output.enqueue(chunk);
    },
  });
  const response = new Response(new Blob([bytes]).stream().pipeThrough(through).pipeThrough(limit));
  // The browser would report any failure of the stream as one of the network.
  const buffer = await response.arrayBuffer().catch(() => {
    throw new Error(total > MAX_BYTES ? `it holds more than ${MAX_BYTES >> 20} MiB` : "it is cut short or damaged");
  });
  return new Uint8Array(buffer);
}

export async function fragmentOf(work: Work): Promise<string> {
  const bytes = await piped(JSON.stringify(stored(work)), new CompressionStream("deflate"));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function attempt<T>(step: () => T): T {
  try {
    return step();
  } catch {
    throw new Error("it is cut short or damaged");
  }
}

/** Throws an error that says what is wrong with the link. */
export async function workOf(fragment: string): Promise<Work> {
  const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const packed = attempt(() => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
  const bytes = await piped(packed, new DecompressionStream("deflate"));
  return restored(attempt(() => JSON.parse(new TextDecoder().decode(bytes))));
}

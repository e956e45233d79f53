// The page's side of the worker: one request at a time, and a way to end one that takes too long.

import wasmUrl from "../generated/llano.wasm?url";
import type { Ask, Reply, Requests } from "./protocol.ts";

/** The workbench has no answer, for a reason that the user can mend. */
export class Refusal extends Error {}

/** The worker is gone, and with it all that it knew. */
export class Loss extends Error {}

/** A loss that a newer edit has caused, so that there is nothing to report. */
export class Superseded extends Loss {}

interface Pending {
  kind: keyof Requests;
  since: number;
  settle(reply: Reply | Loss): void;
}

async function load(): Promise<WebAssembly.Module> {
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

export class Engine {
  #module?: WebAssembly.Module;
  #worker?: Worker;
  #pending?: Pending;

  readonly ask: Ask = async (kind, request) => {
    const worker = await this.#start();
    const reply = await new Promise<Reply | Loss>((settle) => {
      this.#pending = { kind, since: performance.now(), settle };
      worker.postMessage({ kind, ...request });
    });
    this.#pending = undefined;
    if (reply instanceof Loss) throw reply;
    if ("refusal" in reply) throw new Refusal(reply.refusal);
    if ("answer" in reply) return reply.answer as never;
    const loss = new Loss(`Llano ran out of memory, or failed in another way (${reply.failure}). Your text is kept.`);
    this.stop(loss);
    throw loss;
  };

  stop(loss: Loss): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#pending?.settle(loss);
  }

  /** Ends the present request once it has run for `patience` milliseconds, unless it is of a kind to spare. */
  supersede(patience: number, spared: (keyof Requests)[] = []): void {
    const pending = this.#pending;
    if (!pending || spared.includes(pending.kind)) return;
    const end = (): void => {
      if (this.#pending === pending) this.stop(new Superseded());
    };
    setTimeout(end, pending.since + patience - performance.now());
  }

  async #start(): Promise<Worker> {
    if (this.#worker) return this.#worker;
    this.#module ??= await load().catch((error: unknown) => {
      throw new Loss(`The playground could not load its WebAssembly (${String(error)}).`);
    });
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (this.#worker === worker) this.#pending?.settle(data);
    });
    worker.addEventListener("error", () =>
      this.stop(new Loss("The playground's worker has failed. Your text is kept.")),
    );
    worker.postMessage(this.#module);
    return (this.#worker = worker);
  }
}

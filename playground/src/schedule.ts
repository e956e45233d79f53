// Keeps the worker level with the editors. Edits that come while it works are taken together.

import { Engine, Loss, Refusal, Superseded } from "./engine.ts";
import type { Ask } from "./protocol.ts";

/** Each stage depends on those before it. */
const STAGES = ["grammar", "input", "colours", "panel"] as const;
export type Stage = (typeof STAGES)[number];

/** `isStale` tells it that an edit has overtaken its answers. */
export type Job = (ask: Ask, isStale: () => boolean) => Promise<void>;

/** A new worker costs a few tens of milliseconds, so a shorter analysis may as well finish. */
const GRAMMAR_PATIENCE = 200;
/** A new worker must analyse the grammar again, which takes up to a second or two. */
const INPUT_PATIENCE = 2000;
/** Work that ends sooner would only make the sign flicker. */
const BUSY_AFTER = 400;

export interface Hooks {
  stages: Record<Stage, Job>;
  showBusy(isBusy: boolean): void;
  /** `isLoss` says that nothing runs until the next edit or `resume`. */
  report(text: string, isLoss: boolean): void;
}

export class Schedule {
  readonly #engine = new Engine();
  readonly #hooks: Hooks;
  readonly #stale = new Set<Stage>();
  #jobs: Job[] = [];
  #isRunning = false;

  constructor(hooks: Hooks) {
    this.#hooks = hooks;
  }

  /** Something that this stage reads has changed. */
  outdate(stage: Stage): void {
    const isText = stage === "grammar" || stage === "input";
    for (const later of isText ? STAGES.slice(STAGES.indexOf(stage)) : [stage]) this.#stale.add(later);
    if (stage === "grammar") this.#engine.supersede(GRAMMAR_PATIENCE);
    if (stage === "input") this.#engine.supersede(INPUT_PATIENCE, ["read", "check"]);
    this.resume();
  }

  /** Runs `job` once all stages are up to date. */
  perform(job: Job): void {
    this.#jobs.push(job);
    this.resume();
  }

  /** They were meant for other work. */
  dropJobs(): void {
    this.#jobs = [];
  }

  stop(): void {
    this.#engine.stop(new Loss("Stopped. Your text is kept."));
  }

  resume(): void {
    if (!this.#isRunning) void this.#run();
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    document.body.ariaBusy = "true";
    const sign = setTimeout(() => this.#hooks.showBusy(true), BUSY_AFTER);
    // The editor that has called finishes its update first.
    await Promise.resolve();
    while (await this.#step());
    clearTimeout(sign);
    this.#hooks.showBusy(false);
    document.body.ariaBusy = "false";
    this.#isRunning = false;
  }

  /** Returns whether to go on. */
  async #step(): Promise<boolean> {
    const stage = STAGES.find((own) => this.#stale.delete(own));
    const job = stage ? this.#hooks.stages[stage] : this.#jobs.shift();
    if (!job) return false;
    try {
      await job(this.#engine.ask, () => this.#stale.has(stage === "grammar" ? "grammar" : "input"));
    } catch (error) {
      if (error instanceof Refusal) {
        const isLoss = stage === "grammar";
        this.#hooks.report(sentence(error.message), isLoss);
        return !isLoss || this.#lose(false);
      }
      if (error instanceof Superseded) return this.#lose(true);
      this.#hooks.report(error instanceof Loss ? error.message : `The playground has failed: ${String(error)}`, true);
      return this.#lose(false);
    }
    return true;
  }

  #lose(goesOn: boolean): boolean {
    for (const stage of STAGES) this.#stale.add(stage);
    this.dropJobs();
    return goesOn;
  }
}

export function sentence(clause: string): string {
  return `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;
}

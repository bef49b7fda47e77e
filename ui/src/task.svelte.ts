import { asRefusal } from "./backend";
import type { Refusal } from "./types";

/** Runs one piece of work at a time, and keeps its refusal to show. */
export class Task {
  refusal = $state.raw<Refusal | null>(null);
  busy = $state(false);

  async run(work: () => Promise<unknown>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    this.refusal = null;
    try {
      await work();
    } catch (error) {
      this.refusal = asRefusal(error);
    }
    this.busy = false;
  }
}

import { asRefusal, backend } from "./backend";
import type { Refusal, ServerDraft, Step } from "./types";

/** The latest test of one server. What an earlier one still reports is dropped. */
export class ServerTest {
  started = $state(false);
  steps = $state.raw<Step[]>([]);
  /** Absent until the verdict. */
  passed = $state<boolean | null>(null);
  refusal = $state.raw<Refusal | null>(null);
  #turn = 0;

  async run(server: ServerDraft): Promise<void> {
    this.clear();
    this.started = true;
    const turn = this.#turn;
    try {
      const passed = await backend.testServer(server, (step) => {
        if (turn === this.#turn) this.steps = [...this.steps, step];
      });
      if (turn === this.#turn) this.passed = passed;
    } catch (error) {
      if (turn !== this.#turn) return;
      this.passed = false;
      this.refusal = asRefusal(error);
    }
  }

  clear(): void {
    this.#turn += 1;
    this.started = false;
    this.steps = [];
    this.passed = null;
    this.refusal = null;
  }
}

/** Groups steps by the address tried, in order of first appearance. */
export function byAddress(steps: Step[]): { address: string | null; steps: Step[] }[] {
  return steps
    .map((step) => step.address)
    .filter((address, index, all) => all.indexOf(address) === index)
    .map((address) => ({ address, steps: steps.filter((step) => step.address === address) }));
}

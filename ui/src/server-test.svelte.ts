import { asRefusal, backend } from "./backend";
import type { Refusal, ServerDraft, Step, Transport } from "./types";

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

type Attempt = { address: string | null; transport: Transport | null; steps: Step[] };

/** Groups steps by the address and transport tried, in order of first appearance. */
export function byAttempt(steps: Step[]): Attempt[] {
  const attempts: Attempt[] = [];
  for (const step of steps) {
    const { address, transport } = step;
    const attempt = attempts.find((other) => other.address === address && other.transport === transport);
    if (attempt) attempt.steps.push(step);
    else attempts.push({ address, transport, steps: [step] });
  }
  return attempts;
}

import { asRefusal, backend } from "./backend";
import type { History, Refusal } from "./types";

const INTERVAL_MS = 1000;

/** Follows the history while the component that made it is shown and the document is visible. */
export class LiveHistory {
  current = $state.raw<History | null>(null);
  refusal = $state.raw<Refusal | null>(null);
  #asked = 0;
  #shown = 0;

  constructor() {
    $effect(() => {
      const poll = () => {
        if (document.visibilityState === "visible") void this.refresh();
      };
      poll();
      const timer = setInterval(poll, INTERVAL_MS);
      document.addEventListener("visibilitychange", poll);
      return () => {
        clearInterval(timer);
        document.removeEventListener("visibilitychange", poll);
      };
    });
  }

  async refresh(): Promise<void> {
    const turn = ++this.#asked;
    try {
      const history = await backend.history();
      // A late answer must not bring back a list that was just cleared.
      if (turn < this.#shown) return;
      this.#shown = turn;
      this.current = history;
      this.refusal = null;
    } catch (error) {
      this.refusal = asRefusal(error);
    }
  }
}

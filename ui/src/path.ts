import type { Shape } from "./components/Icon.svelte";
import type { State, Status } from "./types";

/** What holds for the computer's look-ups on their way to a server. */
export type Leg = "offline" | "around" | "waiting" | "proven" | "unproven" | "clear" | "blocked";

export const legs: Record<State, Leg> = {
  connecting: "waiting",
  authenticated: "proven",
  encrypted: "unproven",
  clear: "clear",
  blocked: "blocked",
};

export function legOf({ outlook, state }: Status): Leg {
  if (outlook === "offline") return "offline";
  return outlook === "unprotected" ? "around" : legs[state];
}

export const marks: Record<Leg, Shape> = {
  offline: "skipped",
  around: "unlocked",
  waiting: "waiting",
  proven: "locked",
  unproven: "locked",
  clear: "unlocked",
  blocked: "failed",
};

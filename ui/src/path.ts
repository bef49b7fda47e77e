import type { State } from "./types";

/** What holds between this computer and the server. */
export type Leg = "waiting" | "proven" | "unproven" | "clear" | "blocked";

export const legs: Record<State, Leg> = {
  connecting: "waiting",
  authenticated: "proven",
  encrypted: "unproven",
  clear: "clear",
  blocked: "blocked",
};

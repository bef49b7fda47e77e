import type { Shape } from "./components/Icon.svelte";
import type { Exception, State, Status } from "./types";

/** What holds for the computer's look-ups on their way to a server. */
export type Leg = "offline" | "around" | "excepted" | "waiting" | "proven" | "unproven" | "clear" | "blocked";

export const legs: Record<State, Leg> = {
  connecting: "waiting",
  authenticated: "proven",
  encrypted: "unproven",
  clear: "clear",
  blocked: "blocked",
};

/** The exception that takes every name, if one does. */
export const takesAll = ({ exceptions }: Status): Exception | undefined =>
  exceptions.find(({ active, suffix }) => active && suffix === ".");

export function legOf(status: Status): Leg {
  if (status.outlook === "offline") return "offline";
  if (status.outlook === "unprotected") return "around";
  return takesAll(status) ? "excepted" : legs[status.state];
}

export const marks: Record<Leg, Shape> = {
  offline: "skipped",
  around: "unlocked",
  excepted: "unlocked",
  waiting: "waiting",
  proven: "locked",
  unproven: "locked",
  clear: "unlocked",
  blocked: "failed",
};

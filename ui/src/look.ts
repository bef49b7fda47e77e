import type { State, Status } from "./types";

/** The name of a tray icon. */
export type Look = State | "protected" | "portal";

export function lookOf({ state, portal, system }: Status): Look {
  if (state === "clear") return "clear";
  if (portal !== "none") return "portal";
  return state === "authenticated" && system === "on" ? "protected" : state;
}

/** The class that colours what is said about a state. */
export const tones: Record<State, "good" | "warn" | "bad" | "info"> = {
  connecting: "info",
  authenticated: "good",
  encrypted: "warn",
  clear: "bad",
  blocked: "bad",
};

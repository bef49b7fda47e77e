import type { Outlook, State, Status } from "./types";

/** The name of a tray icon. */
export function lookOf({ outlook, state }: Status): Outlook {
  return outlook === "sign_in" && state === "clear" ? "not_private" : outlook;
}

export type Tone = "good" | "warn" | "bad" | "info" | "plain";

/** Green is for a protected computer alone. */
export const outlookTones: Record<Outlook, Tone> = {
  offline: "plain",
  unprotected: "bad",
  sign_in: "info",
  connecting: "info",
  blocked: "bad",
  not_private: "bad",
  unverified: "warn",
  partly_protected: "warn",
  protected: "good",
};

/** The class that colours what is said about a connection. */
export const tones: Record<State, Tone> = {
  connecting: "plain",
  authenticated: "info",
  encrypted: "warn",
  clear: "bad",
  blocked: "bad",
};

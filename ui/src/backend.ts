// Every call into the Rust side.
import { invoke } from "@tauri-apps/api/core";
import { listen } from "@tauri-apps/api/event";
import type { Command, FoundKey, Preset, Refusal, Status } from "./types";

export const backend = {
  status: () => invoke<Status>("status"),
  onStatus: (take: (status: Status) => void) => listen<Status>("status", (event) => take(event.payload)),
  restart: () => invoke<null>("restart"),
  command: (command: Command) => invoke<null>("command", { command }),
  presets: () => invoke<Preset[]>("presets"),
  keysInFile: (bytes: Uint8Array) => invoke<FoundKey[]>("keys_in_file", { bytes: Array.from(bytes) }),
};

/** The app rejects with a Refusal, but Tauri's own failures are strings and the browser's are Errors. */
export function asRefusal(error: unknown): Refusal {
  if (typeof error !== "object" || error === null) return { message: String(error), fields: [] };
  const { message, fields } = error as Partial<Refusal>;
  return { message: message ?? JSON.stringify(error), fields: fields ?? [] };
}

import { keyed } from "./keys";
import type { Server, ServerDraft, ServerStatus } from "./types";

/** The server form's fields, as typed. */
export type Typed = { name: string; addresses: string; pins: string };

/** A server with its place in the list, and a key that follows it when the list changes. */
export type Row = { key: string; index: number; server: ServerStatus };

/** Servers have no id, so the key is their settings; identical ones are numbered. */
export function rowsOf(servers: ServerStatus[]): Row[] {
  const identity = ({ settings }: ServerStatus) => JSON.stringify(settings);
  return keyed(servers, identity).map(({ key, index, item }) => ({ key, index, server: item }));
}

export function titleOf(server: ServerStatus): string {
  return server.name ?? server.address ?? server.settings.addresses.join(", ");
}

export function typedFrom(server?: Server | ServerDraft): Typed {
  return {
    name: server?.name ?? "",
    addresses: server?.addresses.join("\n") ?? "",
    pins: server?.pins.join("\n") ?? "",
  };
}

export function draftFrom({ name, addresses, pins }: Typed): ServerDraft {
  return { name: name.trim(), addresses: linesOf(addresses.replaceAll(",", "\n")), pins: linesOf(pins) };
}

export function linesOf(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "");
}

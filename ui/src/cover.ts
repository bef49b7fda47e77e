import type { Command } from "./types";

/** `null` leaves a setting as it is. */
export function setCover(catch_all: boolean | null, from_boot: boolean | null): Command {
  return { command: "edit", edit: "set_cover", catch_all, from_boot };
}

// Times and amounts, in the window's language.
import { language } from "./language.svelte";
import { t } from "./text";

/** `at` is in seconds since 1970. */
export function formatTime(at: number): string {
  return new Date(at * 1000).toLocaleTimeString(language.tag, { hourCycle: "h23" });
}

/** `at` is in seconds since 1970. */
export function formatDate(at: number): string {
  return new Date(at * 1000).toLocaleDateString(language.tag, { dateStyle: "medium" });
}

export function formatDuration(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  if (hours >= 48) return t("unit-days", { days: Math.floor(hours / 24) });
  if (hours > 0) return t("unit-hours-minutes", { hours, minutes: minutes % 60 });
  return `${minutes}:${String(seconds % 60).padStart(2, "0")}`;
}

/** Only a short time keeps a decimal. */
export function rounded(milliseconds: number): number {
  return milliseconds < 10 ? Number(milliseconds.toFixed(1)) : Math.round(milliseconds);
}

export function formatMilliseconds(milliseconds: number): string {
  return t("unit-milliseconds", { milliseconds: rounded(milliseconds) });
}

/** Makes a sentence of a fragment. Adds no full stop, since it may end in a command to copy. */
export function capitalised(fragment: string): string {
  return fragment.charAt(0).toLocaleUpperCase(language.tag) + fragment.slice(1);
}

// The geometry of the live plot, in a box that is one unit wide for each second.
import type { Second } from "./types";

export const HEIGHT = 100;

/** The least of 1, 2, 5, 10, 20… that is no less than every value and than `least`. */
export function ceiling(values: number[], least: number): number {
  const most = Math.max(least, ...values);
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([1, 2, 5].find((factor) => factor * power >= most) ?? 10);
}

const y = (value: number, top: number) => (HEIGHT * (1 - value / top)).toFixed(1);

export function bars(seconds: Second[], top: number): string {
  return seconds.map(({ queries }, x) => (queries > 0 ? `M${x + 0.1} ${HEIGHT}V${y(queries, top)}h.8V${HEIGHT}Z` : "")).join("");
}

/** Breaks where no server answered; a lone answer is a dot. */
export function line(seconds: Second[], top: number): string {
  return seconds
    .map(({ response_ms }, x) => {
      if (response_ms === null) return "";
      const joined = (seconds[x - 1]?.response_ms ?? null) !== null;
      return `${joined ? "L" : "M"}${x + 0.5} ${y(response_ms, top)}h.01`;
    })
    .join("");
}

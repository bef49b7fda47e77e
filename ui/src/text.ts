// Everything that the window says in its own words. Summaries, alerts and refusals come from the forwarder.
import type { Screen } from "./navigation.svelte";
import { insight } from "./text/insight";
import { networks } from "./text/networks";
import { servers } from "./text/servers";
import { setup } from "./text/setup";
import { status } from "./text/status";

const twoDigits = (value: number) => String(value).padStart(2, "0");

export const text = {
  ...status,
  ...servers,
  ...networks,
  ...insight,
  ...setup,

  product: "DoTray",
  cancel: "Cancel",

  navigation: "Screens",
  screens: {
    status: "Status",
    servers: "Provider",
    networks: "Networks",
    activity: "Activity",
    privacy: "Privacy",
    settings: "Settings",
  } satisfies Record<Screen, string>,

  start: {
    waiting: "Starting…",
    failed: "DoTray could not start",
    effect: "Programs pointed at DoTray get no answers from it until it does.",
    tryAgain: "Try again",
  },

  /** Makes a sentence of a fragment. Adds no full stop, since it may end in a command to copy. */
  sentence: (fragment: string) => fragment.charAt(0).toUpperCase() + fragment.slice(1),

  /** Both take seconds since 1970. */
  time: (at: number) => new Date(at * 1000).toLocaleTimeString(undefined, { hourCycle: "h23" }),
  date: (at: number) => new Date(at * 1000).toLocaleDateString(undefined, { dateStyle: "medium" }),

  duration(seconds: number): string {
    const minutes = Math.floor(seconds / 60);
    const hours = Math.floor(minutes / 60);
    if (hours >= 48) return `${Math.floor(hours / 24)} days`;
    return hours > 0 ? `${hours} h ${minutes % 60} min` : `${minutes}:${twoDigits(seconds % 60)}`;
  },
};

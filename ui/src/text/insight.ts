import type { Level, Way } from "../types";

export const insight = {
  activity: {
    record: "List recent look-ups",
    note: "Kept in memory only and never written to disk. It is off at every start.",
    clear: "Clear",
    off: "Look-ups are not being listed",
    offHint: "Turn the list on to see what programs look up, and how each answer travelled.",
    waiting: "No look-ups yet",
    waitingHint: "They appear here as programs make them.",
    table: "Recent look-ups, the newest first",
    columns: { time: "Time", name: "Name", way: "How it travelled", duration: "Took" },
    ways: {
      server: "From the server",
      route: "By an exception",
      cache: "From the cache",
      local: "Answered on this computer",
      failed: "No answer",
    } satisfies Record<Way, string>,
    levels: {
      authenticated: "Encrypted, verified",
      encrypted: "Encrypted, not verified",
      clear: "Not encrypted",
    } satisfies Record<Level, string>,
  },

  privacy: {
    heading: "Do look-ups go through DoTray?",
    note: "Looks up a fresh name the way other programs do, and watches whether it arrives here.",
    check: "Check my privacy",
    checking: "Checking…",
    through: "The look-up came through DoTray",
    around: "The look-up did not come through DoTray",
    ways: "Ways around DoTray",
    found: "Found here",
    possible: "Possible",
  },

  dnssec: {
    label: "Check signed answers (DNSSEC)",
    note: "Rejects forged answers for signed domains, but most domains are unsigned, it hides nothing, and some look-ups get slower or fail.",
  },

  diagnostics: {
    heading: "Diagnostics",
    note: "A report to send with a request for help. It holds none of the names that you looked up.",
    copy: "Copy diagnostics",
    copied: "Copied to the clipboard.",
    show: "Show the report",
  },

  settings: {
    flush: "Empty the cache",
    flushNote: "Forgets remembered answers. It helps when a site has just moved.",
    flushed: "The cache is empty.",
    quit: "Quit DoTray",
    version: (version: string) => `DoTray ${version}`,
  },
};

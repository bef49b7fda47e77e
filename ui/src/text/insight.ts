import type { Level, Way } from "../types";

export const insight = {
  activity: {
    record: "List recent queries",
    note: "Kept in memory only and never written to disk. It is off at every start.",
    clear: "Clear",
    off: "Queries are not being listed",
    offHint: "Turn the list on to see what programs look up, and how each answer travelled.",
    waiting: "No queries yet",
    waitingHint: "They appear here as programs make them.",
    table: "Recent queries, the newest first",
    columns: { time: "Time", name: "Query", way: "How it travelled", duration: "Took" },
    ways: {
      server: "From the server",
      route: "By an exception",
      cache: "From the cache",
      local: "Answered on this computer",
      failed: "No answer",
    } satisfies Record<Way, string>,
    levels: {
      authenticated: "Authenticated",
      encrypted: "Encrypted only",
      clear: "In the clear",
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
    heading: "Signed answers",
    label: "Check DNSSEC on this computer",
    note: "Rejects forged answers for signed domains, but most domains are unsigned, it hides nothing, and some look-ups get slower or fail.",
  },

  diagnostics: {
    heading: "Diagnostics",
    note: "A report to send with a request for help. It holds no query names.",
    copy: "Copy diagnostics",
    copied: "Copied to the clipboard.",
    show: "Show the report",
  },

  about: {
    heading: "This app",
    version: (version: string) => `DoTray ${version}`,
  },
};

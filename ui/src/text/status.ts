import type { Leg } from "../path";
import type { AlertAction, Profile, ProofKind, State, SystemState } from "../types";
import { withProof } from "./proofs";

export const status = {
  states: {
    connecting: "Connecting",
    authenticated: "Authenticated",
    encrypted: "Encrypted, not authenticated",
    clear: "Not private",
    blocked: "Blocked",
  } satisfies Record<State, string>,

  card: {
    connection: {
      connecting: "DoTray’s connection: not made yet",
      authenticated: "DoTray’s connection: authenticated and encrypted",
      encrypted: "DoTray’s connection: encrypted, not authenticated",
      clear: "DoTray’s connection: clear, not encrypted",
      blocked: "DoTray’s connection: none",
    } satisfies Record<State, string>,
    listen: "Listening on",
    coverage: "Covers",
    system: {
      off: "Only programs pointed at this address. The rest of the system does not use DoTray.",
      partial: "Most programs. The alert above says what goes around DoTray.",
      on: "Programs that use the system’s DNS.",
      catching: "Every program and container, unless it encrypts its own DNS.",
      byHand: "What the system’s own DNS settings send to this address.",
    } satisfies Record<SystemState | "catching" | "byHand", string>,
    login: "Network login",
    loginLeft: "Expires in",
    loginOver: "Expired",
    checking: "Checking…",
    turnOn: "Turn on protection",
    reviewServers: "Review servers",
  },

  protect: {
    label: "Protect this computer",
    busy: "Working… You may be asked for your password.",
  },

  cover: {
    catchAll: "Catch DNS that goes around DoTray",
    fromBoot: "Protect from boot, and after logout or Quit",
    offer: "DoTray can now protect this computer from boot, and catch DNS that goes around it.",
    accept: "Turn both on",
    decline: "No thanks",
    seen: "A program or container has sent look-ups to a resolver of its own, not encrypted.",
    catchIt: "Catch such look-ups",
    awayTitle: "DNS was less private while you were away",
    dismiss: "Got it",
  },

  actions: {
    sign_in: "Sign in",
    sign_in_system: "Sign in with the whole system",
    cancel_sign_in: "End sign-in",
    reprobe: "Check again",
  } satisfies Record<AlertAction, string>,

  alerts: {
    portalUrl: "Login page:",
    signInLeft: "The sign-in ends in",
    signInOver: "The sign-in is ending.",
    systemWarning: "Every program’s look-ups will be visible to this network, which can also alter them, until the sign-in ends.",
    systemConfirm: "Sign in without privacy",
    settingsTitle: "The settings file has an error",
    settingsEffect: "The last good settings stay in force until the file is corrected.",
  },

  profile: {
    heading: "Profile",
    networksOwn: (network: string) =>
      `${network} has a profile of its own. A change here holds only on this network; the default is under Networks.`,
    choices: {
      strict: {
        title: "Strict",
        note: "Uses only servers that prove who they are; when none can, look-ups fail.",
      },
      opportunistic: {
        title: "Opportunistic",
        note: "Prefers proven servers, but warns you and falls back as far as clear text that the network can read.",
      },
    } satisfies Record<Profile, { title: string; note: string }>,
  },

  path: {
    heading: "The path of a look-up",
    computer: "This computer",
    network: "Network",
    server: "Server",
    noServer: "No server",
    covers: {
      all: "Uses DoTray",
      some: "Partly uses DoTray",
      around: "Does not use DoTray",
      offline: "Not connected",
    },
    legs: {
      offline: "Offline",
      around: "Unprotected",
      excepted: "Exception",
      waiting: "Connecting",
      proven: "Encrypted",
      unproven: "Encrypted",
      clear: "Clear text",
      blocked: "Blocked",
    } satisfies Record<Leg, string>,
    sees: {
      offline: "None",
      around: "May read and alter",
      excepted: "Only a VPN would hide them",
      waiting: "No verdict yet",
      proven: "Cannot read or alter",
      unproven: "Could pose as the server",
      clear: "Can read and alter",
      blocked: "Look-ups are held back",
    } satisfies Record<Leg, string>,
    seesSome: "May read and alter some",
    systemsOwn: "The system’s resolver",
    outOfReach: "Out of reach",
    proven: (kinds: ProofKind[]) => withProof("Proven", kinds),
    unproven: "Not proven",
    unusable: "Not usable",
    alternative: (computer: string, leg: string, network: string, server: string, proof: string) =>
      `This computer: ${computer}. Look-ups: ${leg}. The network: ${network}. ${server}: ${proof}.`,
  },

  plot: {
    heading: "The last two minutes",
    response: "Mean response time",
    queries: "Queries",
    milliseconds: (value: number) => `${value < 10 ? Number(value.toFixed(1)) : Math.round(value)} ms`,
    none: "–",
    perSecond: (value: number) => `${value}/s`,
    start: "2 min ago",
    end: "Now",
    alternative: (queries: number, mean: string | null) =>
      `Queries in the last two minutes: ${queries}.${mean === null ? "" : ` Mean response time: ${mean}.`}`,
  },

  timeline: {
    heading: "DoTray’s connection",
    empty: "No changes yet.",
    all: (count: number) => `Show all ${count}`,
    fewer: "Show fewer",
  },

  noTray: {
    message:
      "This desktop shows no tray icon. DoTray keeps running when you close this window; start it again to reopen the window.",
    quit: "Quit DoTray",
  },
};

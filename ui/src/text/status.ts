import type { Leg } from "../path";
import type { AlertAction, Profile, ProofKind, State, SystemState } from "../types";
import { withProof } from "./proofs";

export const status = {
  states: {
    connecting: "Connecting",
    authenticated: "Encrypted, server verified",
    encrypted: "Encrypted, server not verified",
    clear: "Not encrypted",
    blocked: "Blocked",
  } satisfies Record<State, string>,

  card: {
    connection: {
      connecting: "DoTray’s connection: not made yet",
      authenticated: "DoTray’s connection: encrypted, server authenticated",
      encrypted: "DoTray’s connection: encrypted, server not authenticated",
      clear: "DoTray’s connection: not encrypted",
      blocked: "DoTray’s connection: none",
    } satisfies Record<State, string>,
    provider: "Provider",
    noProvider: "None",
    onThisNetwork: "on this network",
    changeProvider: "Change",
    details: "Details",
    server: "Server",
    proof: "Proof",
    transports: "Transports",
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
    reviewServers: "Try another provider",
  },

  protect: {
    label: "Protect this computer",
    busy: "Working… You may be asked for your password.",
  },

  pause: {
    ask: "Pause…",
    warning: "During a pause, look-ups are not encrypted: this network can see and alter them. Protection returns by itself.",
    lengths: [
      { seconds: 300, label: "For 5 minutes" },
      { seconds: 3600, label: "For an hour" },
      { seconds: null, label: "Until the network changes" },
    ],
    left: "Paused. Resumes in",
    over: "Resuming…",
    untilNetwork: "Paused until the network changes",
    resume: "Resume",
  },

  cover: {
    catchAll: {
      label: "Catch DNS that goes around DoTray",
      note: "Also protects programs, containers and virtual machines that bring a DNS server of their own.",
    },
    fromBoot: {
      label: "Protect from boot",
      note: "Protection also holds before you log in, after you log out or quit, and after a crash.",
    },
    offer: "DoTray can now protect this computer from boot, and catch DNS that goes around it.",
    accept: "Turn both on",
    decline: "No thanks",
    seen: "A program or container has sent look-ups to a DNS server of its own, not encrypted.",
    catchIt: "Catch such look-ups",
    awayTitle: "DNS was less private while you were away",
    dismiss: "Got it",
  },

  actions: {
    sign_in: "Sign in",
    sign_in_system: "Sign in with the whole system",
    cancel_sign_in: "End sign-in",
    reprobe: "Check again",
  } satisfies Partial<Record<AlertAction, string>>,

  alerts: {
    more: "More",
    less: "Less",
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
    networksOwn: "Only for this network",
    gist: { strict: "Private, or no websites", opportunistic: "Warns, then goes on" } satisfies Record<Profile, string>,
    choices: {
      strict: {
        title: "Strict",
        note: "Always private. On a network that blocks your provider, no websites open until you pause or switch.",
      },
      opportunistic: {
        title: "Opportunistic",
        note: "Websites keep working. Where privacy cannot be had, DoTray warns you first, and then goes on without encryption.",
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
      around: "Not protected",
      excepted: "Exception",
      waiting: "Connecting",
      proven: "Encrypted",
      unproven: "Encrypted",
      clear: "Not encrypted",
      blocked: "Blocked",
    } satisfies Record<Leg, string>,
    sees: {
      offline: "None",
      around: "May read and alter",
      excepted: "Only a VPN would hide them",
      waiting: "Nothing sent yet",
      proven: "Cannot read or alter",
      unproven: "Could pose as the server",
      clear: "Can read and alter",
      blocked: "Look-ups are held back",
    } satisfies Record<Leg, string>,
    seesSome: "May read and alter some",
    systemsOwn: "Another DNS server",
    networksOwn: "The network’s DNS server",
    verdicts: {
      offline: "Out of reach",
      around: "Not verified",
      excepted: "Not verified",
      waiting: "Being checked",
      proven: "Proved who it is",
      unproven: "Not verified",
      clear: "Not verified",
      blocked: "Cannot be used",
    } satisfies Record<Leg, string>,
    proven: (kinds: ProofKind[]) => withProof("Proven", kinds),
    unproven: "Not proven",
    alternative: (computer: string, leg: string, network: string, server: string, proof: string) =>
      `This computer: ${computer}. Look-ups: ${leg}. The network: ${network}. ${server}: ${proof}.`,
  },

  plot: {
    heading: "The last two minutes",
    response: "Mean response time",
    queries: "Look-ups",
    milliseconds: (value: number) => `${value < 10 ? Number(value.toFixed(1)) : Math.round(value)} ms`,
    none: "–",
    perSecond: (value: number) => `${value}/s`,
    start: "2 min ago",
    end: "Now",
    alternative: (queries: number, mean: string | null) =>
      `Look-ups in the last two minutes: ${queries}.${mean === null ? "" : ` Mean response time: ${mean}.`}`,
  },

  timeline: {
    heading: "DoTray’s connection",
    empty: "No changes yet.",
    all: (count: number) => `Show all ${count}`,
    fewer: "Show fewer",
  },

  noTray: {
    title: "This desktop shows no tray icon",
    message:
      "DoTray keeps running when you close this window. For an icon on GNOME, install the extension “AppIndicator and KStatusNotifierItem Support”, turn it on in Extensions, and log in again.",
  },
};

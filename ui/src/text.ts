// Everything that the window says in its own words. Summaries, alerts and refusals come from the forwarder.
import type { Look } from "./look";
import type { AlertAction, Profile, ProofKind, State, SystemState } from "./types";

const twoDigits = (value: number) => String(value).padStart(2, "0");

export const text = {
  cancel: "Cancel",

  start: {
    waiting: "Starting…",
    failed: "DoTray could not start",
    effect: "Programs pointed at DoTray get no answers from it until it does.",
    tryAgain: "Try again",
  },

  states: {
    connecting: "Connecting",
    authenticated: "Authenticated",
    encrypted: "Encrypted, not authenticated",
    clear: "Not private",
    blocked: "Blocked",
  } satisfies Record<State, string>,

  card: {
    tags: { protected: "Protected", portal: "Network login" } as Partial<Record<Look, string>>,
    via: "Server",
    listen: "Listening on",
    coverage: "Covers",
    system: {
      off: "Only programs pointed at this address. The rest of the system does not use DoTray.",
      partial: "Most programs. The alert below says what goes around DoTray.",
      on: "Every program on this computer.",
    } satisfies Record<SystemState, string>,
    login: "Network login",
    loginLeft: "Expires in",
    loginOver: "Expired",
    checking: "Checking…",
  },

  protect: {
    label: "Protect this computer",
    busy: "Working… You may be asked for your password.",
    gaps: "Two gaps remain: DNS is clear from boot until you log in, and after a crash of DoTray in Opportunistic.",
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

  servers: {
    heading: "Servers",
    order: "In order of preference",
    add: "Add server",
    empty: "No servers yet",
    emptyHint: "Add a public provider, or a server of your own.",
    inUse: "In use",
    states: {
      connecting: "Connecting",
      authenticated: "Authenticated",
      encrypted: "Encrypted, not authenticated",
      clear: "Not encrypted",
      blocked: "Not usable",
    } satisfies Record<State, string>,
    proof: (kinds: ProofKind[]) => `by ${kinds.join(" and ")}`,
    edit: (server: string) => `Edit ${server}`,
    up: (server: string) => `Move ${server} up`,
    down: (server: string) => `Move ${server} down`,
    remove: (server: string) => `Remove ${server}`,
    removeQuestion: (server: string) => `Remove ${server}?`,
    removeConfirm: "Remove",
  },

  form: {
    addHeading: "Add a server",
    presets: "Start from a provider",
    undoPreset: "Bring back what I typed",
    name: "Name",
    nameHint: "The name its certificate must prove, such as dns.example.net.",
    addresses: "Addresses",
    addressesHint: "One IP address per line. The port is 853 unless you add one.",
    pins: "Pins",
    pinsHint: "One SHA-256 key pin per line. Strict needs a name or a pin; with both, both must hold.",
    gone: "This server was changed or removed elsewhere. Saving adds what you typed as a new server.",
    save: "Save",
    saveAsNew: "Save as a new server",
  },

  certificate: {
    label: "Take the pin from a certificate file",
    tooLarge: "This file is larger than 1 MiB, which is too large for a certificate.",
    noKeys: "This file holds no certificate or public key.",
    found: (file: string) => `Keys in ${file}. The ticked ones are pinned.`,
    bareKey: "Public key",
    leaf: "Server’s key",
    issuer: "Issuer",
    issuerWarning: "With no name set, an issuer’s pin admits everyone that issuer signs for. Enter the server’s name too.",
  },

  exceptions: {
    heading: "Exceptions",
    add: "Add exception",
    empty: "None. An exception sends the names under one domain to another resolver, in the clear.",
    allNames: "All names",
    clear: "In the clear",
    inactive: "Not in force now",
    to: (resolvers: string[]) => `To ${resolvers.length > 0 ? resolvers.join(", ") : "the network’s resolver"}`,
    fromVpn: (link: string | null) => (link === null ? "supplied by a VPN" : `supplied by the VPN on ${link}`),
    onLink: (link: string) => `only with the VPN on ${link}`,
    here: "only on this network",
    elsewhere: "only on another network",
    remove: (names: string) => `Remove the exception for ${names}`,
  },

  route: {
    heading: "Add an exception",
    suffix: "Domain",
    suffixHint: "Such as corp.example. Every name under it is included.",
    to: "Resolvers (optional)",
    toHint: "IP addresses, separated by commas. Leave it empty to use the network’s resolver.",
    here: "Only on this network",
    warning: "These names travel in the clear, so the network can read them and alter the answers.",
    networkGone: "This computer is no longer on a network that DoTray can identify. Reconnect, then save again.",
  },

  /** Makes a sentence of a fragment. Adds no full stop, since it may end in a command to copy. */
  sentence: (fragment: string) => fragment.charAt(0).toUpperCase() + fragment.slice(1),

  duration(seconds: number): string {
    const minutes = Math.floor(seconds / 60);
    const hours = Math.floor(minutes / 60);
    if (hours >= 48) return `${Math.floor(hours / 24)} days`;
    return hours > 0 ? `${hours} h ${minutes % 60} min` : `${minutes}:${twoDigits(seconds % 60)}`;
  },
};

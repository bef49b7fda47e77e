import type { Check, Outcome, State, Transport } from "../types";

const transportNames: Record<Transport, string> = {
  tls: "TLS",
  https: "HTTPS",
  quic: "QUIC",
  dnsreq: "dnsreq",
  dtls: "DTLS",
};

export const servers = {
  providers: {
    heading: "Choose who answers your look-ups",
    /** The first words of a preset's note. */
    short: (note: string) => note.replace(/:.*/, ""),
    race: "Find the fastest",
    raceNote: "Contacts each of these providers once. They get none of your look-ups.",
    racing: "Timing…",
    fastest: "Fastest",
    silent: "No answer on this network",
    account: "Your account’s id",
    accountOf: (provider: string) => `Your ${provider} id`,
    use: "Use",
    chosen: "Chosen",
    overruled: (server: string) => `On this network ${server} comes first. You can change that under Networks.`,
  },

  servers: {
    heading: "Your servers, in order",
    add: "Add your own…",
    addBackup: "Add a backup…",
    backup: "Backup",
    empty: "No servers yet",
    emptyHint: "Choose a provider above, or add a server of your own.",
    inUse: "In use",
    states: {
      connecting: "Not connected yet",
      authenticated: "Encrypted, server verified",
      encrypted: "Encrypted, server not verified",
      clear: "Not encrypted",
      blocked: "Cannot be used",
    } satisfies Record<State, string>,
    edit: (server: string) => `Edit ${server}`,
    up: (server: string) => `Move ${server} up`,
    down: (server: string) => `Move ${server} down`,
    remove: (server: string) => `Remove ${server}`,
    removeQuestion: (server: string) => `Remove ${server}?`,
    keyExchange: (name: string) => `Key exchange: ${name}${name.includes("MLKEM") ? ", post-quantum" : ""}`,
    removeConfirm: "Remove",
    backupHint: "Only one pin is set. Add a backup pin, so that the server still passes after it changes its key.",
  },

  transports: {
    names: transportNames,
    hints: {
      tls: "DNS over TLS, on port 853.",
      https: "DNS over HTTPS, on port 443, which few networks shut.",
      quic: "DNS over QUIC, on UDP port 853. A lost packet holds up only one look-up.",
      dnsreq: "DNS wrapped in web requests. No public server is known to speak it.",
      dtls: "DNS over DTLS, on UDP port 853.",
    } satisfies Record<Transport, string>,
    experimental: "Experimental",
    order: (order: Transport[]) => `Order of preference: ${order.map((one) => transportNames[one]).join(", then ")}.`,
    fallback: (order: Transport[]) => `With none ticked, DoTray uses ${order.map((one) => transportNames[one]).join()}.`,
    first: (transport: Transport) => `Try ${transportNames[transport]} first`,
    over: (transport: Transport) => `Over ${transportNames[transport]}`,
    inUse: "in use",
    unused: "not in use",
    idle: "not needed now",
    failed: (cause: string) => `not in use: ${cause}`,
  },

  designated: {
    message: (name: string) =>
      `This network says that ${name} is its own encrypted DNS server. That proves only that it belongs to the network, which would see all look-ups sent to it.`,
    trust: "Trust and add it",
    dismiss: "Dismiss",
  },

  form: {
    addHeading: "Add a server of your own",
    use: "Use it",
    asBackup: "Add as a backup",
    name: "Name",
    nameHint: "The name its certificate must prove, such as dns.example.net.",
    addresses: "Addresses (optional)",
    addressesHint: "Leave empty to find them from the name. One IP address per line; the port for TLS is 853 unless you add one.",
    pins: "Pins",
    pinsHint: "One SHA-256 key pin per line. Strict needs a name or a pin; with both, both must hold.",
    group: "For experts: transports and proofs",
    port: "Port (optional)",
    portHint: "For TLS and QUIC, unless it is 853.",
    url: "URL for HTTPS (optional)",
    urlHint: "Such as https://dns.example.net/dns-query.",
    dane: "Prove the name by DANE",
    daneHint: "Signed TLSA records prove it, in place of certificate authorities.",
    rawKey: "Raw public key",
    rawKeyHint: "The server shows a key with no certificate. It needs a pin or DANE.",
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

  paste: {
    label: "Paste a server",
    hint: "As its provider gives it, such as tls://dns.example.net, https://dns.example.net/dns-query or 192.0.2.3#dns.example.net.",
    use: "Fill in",
  },

  keyChanged: {
    title: "This server shows a key that you did not pin",
    warning:
      "Its operator may have changed the key, or someone may be posing as the server. Change the pin only after the operator has confirmed the new one by another channel.",
    pinned: "Pinned (old)",
    shown: "Shown now (new)",
    edit: "Edit",
  },

  test: {
    run: "Test",
    of: (server: string) => `Test ${server}`,
    running: "Testing…",
    passed: "The test passed",
    failed: "The test failed",
    close: "Close",
    checks: {
      settings: "Settings",
      address: "Address",
      tls: "TLS",
      chain: "Chain",
      name: "Name",
      dane: "DANE",
      pins: "Pins",
      reply: "Reply",
    } satisfies Record<Check, string>,
    outcomes: { passed: "Passed", failed: "Failed", skipped: "Skipped" } satisfies Record<Outcome, string>,
    certificates: (addresses: string[]) => `Certificates shown by ${addresses.join(", ") || "the server"}`,
    issuer: "Issued by",
    names: "Names",
    expires: "Expires",
    expired: "Expired",
    pin: "Pin",
    pinned: "Pinned",
    notPinned: "Not pinned",
    take: "Add this pin",
    taken: "Pin added",
    liveWarning:
      "A pin from a live server proves nothing by itself: an impostor would show its own. Compare it out of band, with the pin that the operator publishes, before you save.",
  },

  import: {
    heading: "Import",
    label: "Bring servers from an Apple DNS profile, a list, or the settings of AdGuard Home, blocky, ctrld, dnscrypt-proxy, dnsproxy, NetworkManager, stubby, systemd-resolved or unbound.",
    tooLarge: "This file is larger than 1 MiB, which is too large for a settings file.",
    found: (count: number, file: string, format: string) =>
      `${count === 0 ? "No servers" : count === 1 ? "1 server" : `${count} servers`} in ${file} (${format})`,
    leftOut: "Not carried over",
    profile: "An import never changes your profile.",
    confirm: (count: number) => (count === 1 ? "Add this server" : `Add ${count} servers`),
    done: (first: string | undefined) =>
      first === undefined ? "Imported." : `Imported as backups. ${first} still gets your look-ups, until you move another above it.`,
  },
};

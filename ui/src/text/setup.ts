export const setup = {
  setup: {
    progress: (step: number, of: number) => `Welcome to DoTray · Step ${step} of ${of}`,
    steps: {
      provider: {
        title: "Choose a DNS provider",
        lead: "Your computer looks up every site that it visits. DoTray encrypts those look-ups, so that only the provider you choose can read them. You can change it, and its filter, later.",
      },
      profile: {
        title: "When a network gets in the way",
        lead: "Some networks block your provider, or pose as it. Choose what DoTray does then.",
      },
      protect: {
        title: "Turn on protection",
        lead: "You can change both at any time.",
      },
    },
    own: { title: "My own server", note: "By its name or its pin" },
    ownServer: "Name or address",
    ownExample: "dns.example.net",
    ownPin: "Pin (optional)",
    needsProof: "With only an address, the server cannot prove who it is. Add its pin, or write its name after a #.",
    protectNote: "Sends every program’s look-ups through DoTray. You may be asked for your password.",
    covers:
      "Protection holds from boot, and catches programs with a DNS server of their own. Both have a switch in Settings. A program’s own encrypted DNS does not go through DoTray.",
    refused: "You can untick it and go on.",
    back: "Back",
    next: "Continue",
    finish: "Finish",
  },

  autostart: {
    label: "Start at login",
    note: "DoTray shows its icon and its warnings only while it runs.",
  },
};

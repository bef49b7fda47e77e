export const setup = {
  setup: {
    progress: (step: number, of: number) => `Welcome to DoTray · Step ${step} of ${of}`,
    steps: {
      provider: {
        title: "Choose a DNS provider",
        lead: "Your computer looks up every site that it visits. DoTray encrypts those look-ups, so that only the provider you choose can read them. You can add a server of your own later.",
      },
      profile: {
        title: "When no server can prove who it is",
        lead: "Some networks block encrypted DNS, or pose as your provider. Choose what DoTray does then.",
      },
      protect: {
        title: "Turn on protection",
        lead: "You can change both at any time.",
      },
    },
    protectNote: "Sends every program’s look-ups through DoTray. You may be asked for your password.",
    covers:
      "Protection holds from boot, and catches programs with a resolver of their own. Both have a switch in the window. A program’s own encrypted DNS does not go through DoTray.",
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

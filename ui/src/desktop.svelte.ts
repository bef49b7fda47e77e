import { backend, type Desktop } from "./backend";

/** The window's view of the desktop around it. */
class DesktopView {
  facts = $state.raw<Desktop | null>(null);
  /** Whether the first answer is in, be it a refusal. */
  asked = $state(false);
  /** Decided once: the first step writes the settings, and that must not end the others. */
  settingUp = $state(false);

  /** Holds for as long as this window is open, unless a tray comes or the user has read it. */
  explainsNoTray = $state(false);

  async refresh(): Promise<void> {
    // The rest of the window works without these facts.
    this.facts = await backend.desktop().catch(() => this.facts);
    if (!this.asked) this.settingUp = this.facts?.first_run ?? false;
    this.asked = true;
    if (this.facts?.has_tray) this.explainsNoTray = false;
    else if (this.facts?.knows_of_no_tray === false) this.explainsNoTray = true;
  }

  async setAutostart(on: boolean): Promise<void> {
    await backend.setAutostart(on);
    await this.refresh();
  }
}

export const desktop = new DesktopView();

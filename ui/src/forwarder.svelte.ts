import { asRefusal, backend, type View } from "./backend";
import { language } from "./language.svelte";
import type { Command, Refusal, Status } from "./types";

/** The window's view of the forwarder. */
class Forwarder {
  status = $state.raw<Status | null>(null);
  headline = $state("");
  gist = $state("");
  /** The first alert's text, without what the headline and the gist say. */
  cause = $state<string | null>(null);
  languageSetting = $state<string | null>(null);
  /** The settings as this window's last change left them. */
  #changed = $state<string | null>(null);
  /** How often this window has taken a change back. */
  undoings = $state(0);
  /** Names the status to the app, which may be waiting for it to be painted. */
  serial = $state(0);
  startError = $state<string | null>(null);
  #subscribed = false;
  /** The last fetch, until it has been shown. */
  #fetching: Promise<void> | null = null;
  /** That one has not begun, so it will do for whoever asks now. */
  #isQueued = false;
  /** Events wait in line behind notifications, so after a fetch an older one may still come. */
  #mayBeAhead = false;

  /** Only while that change is the last one, or Undo would take back another. */
  get offersUndo(): boolean {
    return this.#changed !== null && this.#changed === this.#settings();
  }

  withdrawUndo(): void {
    this.#changed = null;
  }

  /** What the status shows of the settings. */
  #settings(): string {
    if (!this.status) return "";
    const { default_profile, networks, allow, block, list_activity, dnssec, cover, servers, proxy } = this.status;
    const routes = [...this.status.exceptions, ...this.status.server_routes].filter(({ route }) => route !== null);
    const lists = [networks, allow, block, servers.map(({ settings }) => settings), routes.map(({ suffix }) => suffix)];
    return JSON.stringify([default_profile, proxy, list_activity, dnssec, cover.catch_all, cover.from_boot, this.languageSetting, lists]);
  }

  /** Subscribes before fetching, so that no change falls between the two. */
  async connect(): Promise<void> {
    try {
      if (!this.#subscribed) {
        await backend.onStatus((view) => this.#hear(view));
        this.#subscribed = true;
      }
      await this.#fetch();
    } catch (error) {
      this.#fail(error);
    }
  }

  async restart(): Promise<void> {
    try {
      await backend.restart();
      await this.connect();
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Resolves to the refusal, if any. Fetches afterwards, so that the next edit counts in the new list. */
  async send(command: Command): Promise<Refusal | null> {
    const before = this.#settings();
    try {
      await backend.command(command);
    } catch (error) {
      return asRefusal(error);
    }
    if (command.command === "undo") this.undoings += 1;
    await this.#fetch();
    if (["edit", "use_desktop_proxy"].includes(command.command) && this.#settings() !== before) this.#changed = this.#settings();
    return null;
  }

  /** As `send`, but it throws the refusal. */
  async insist(command: Command): Promise<void> {
    const refusal = await this.send(command);
    if (refusal) throw refusal;
  }

  #hear(view: View): void {
    this.#mayBeAhead &&= JSON.stringify(view.status) !== JSON.stringify(this.status);
    if (this.#fetching || this.#mayBeAhead) void this.#fetch();
    else this.#show(view);
  }

  /** Resolves once a status from after the call is shown. One runs at a time, so none overtakes another. */
  #fetch(): Promise<void> {
    if (this.#fetching && this.#isQueued) return this.#fetching;
    this.#isQueued = true;
    this.#fetching = Promise.resolve(this.#fetching).then(async () => {
      this.#isQueued = false;
      try {
        this.#show(await backend.status());
        this.#mayBeAhead = true;
      } catch (error) {
        this.#fail(error);
      }
      if (!this.#isQueued) this.#fetching = null;
    });
    return this.#fetching;
  }

  #show({ status, headline, gist, cause, language: tag, language_setting, serial }: View): void {
    language.follow(tag);
    this.headline = headline;
    this.gist = gist;
    this.cause = cause;
    this.languageSetting = language_setting;
    this.serial = serial;
    this.status = status;
    this.startError = null;
  }

  #fail(error: unknown): void {
    this.status = null;
    this.startError = asRefusal(error).message;
  }
}

export const forwarder = new Forwarder();

/** Sends the commands of one part of the window, and keeps the last refusal to show there. */
export class Sender {
  refusal = $state.raw<Refusal | null>(null);
  busy = $state(false);

  /** Resolves to whether the command was carried out. */
  async send(command: Command): Promise<boolean> {
    this.busy = true;
    this.refusal = null;
    const refusal = await forwarder.send(command);
    this.refusal = refusal;
    this.busy = false;
    return refusal === null;
  }
}

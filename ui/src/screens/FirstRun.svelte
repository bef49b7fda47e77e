<script lang="ts">
  import { asRefusal, backend } from "../backend";
  import Choices from "../components/Choices.svelte";
  import Notices from "../components/Notices.svelte";
  import Refused from "../components/Refused.svelte";
  import { setCover } from "../cover";
  import { desktop } from "../desktop.svelte";
  import { focusFirst } from "../focus";
  import { capitalised } from "../format";
  import { forwarder } from "../forwarder.svelte";
  import { goTo } from "../navigation.svelte";
  import { loadCatalogue } from "../presets";
  import { profileChoices } from "../profiles";
  import { draftOf, linesOf } from "../servers";
  import { Task } from "../task.svelte";
  import { t } from "../text";
  import type { Profile, ServerDraft, Status } from "../types";

  const { status }: { status: Status } = $props();
  const steps = ["provider", "profile", "protect"] as const;
  const headings = {
    provider: { title: "setup-provider-title", lead: "setup-provider-lead" },
    profile: { title: "setup-profile-title", lead: "setup-profile-lead" },
    protect: { title: "setup-protect-title", lead: "setup-protect-lead" },
  } as const;
  const OWN = "own";
  const task = new Task();

  let index = $state(0);
  let provider = $state<string>();
  let ownServer = $state("");
  let ownPin = $state("");
  let profile = $state<Profile>("strict");
  let wantsProtection = $state(true);
  let autostart = $state(true);

  const step = $derived(steps[index] ?? "provider");
  const own = $derived({ value: OWN, title: t("setup-own-title"), note: t("setup-own-note") });
  const protect = $derived(wantsProtection && status.helper_missing === null);

  async function chosenServer(): Promise<ServerDraft | undefined> {
    if (provider !== OWN) {
      const { presets } = await loadCatalogue();
      const preset = presets.find(({ id }) => id === provider) ?? presets[0];
      return preset && draftOf(preset.server);
    }
    const server = await backend.pasteServer(ownServer);
    const pins = [...server.pins, ...linesOf(ownPin)];
    if (server.name === "" && pins.length === 0) throw new Error(t("setup-needs-proof"));
    return { ...server, pins };
  }

  /** Enter goes on from anywhere, except where it already does something. */
  function onkeydown({ key, target, isComposing, repeat }: KeyboardEvent) {
    if (key === "Enter" && !isComposing && !repeat && !(target instanceof HTMLButtonElement)) void task.run(advance);
  }

  function show(next: number) {
    index = next;
    task.refusal = null;
    void focusFirst("h1");
  }

  async function advance() {
    if (step === "provider") {
      const server = await chosenServer();
      if (server) await forwarder.insist({ command: "edit", edit: "use_server", server });
      show(1);
    } else if (step === "profile") {
      await forwarder.insist({ command: "edit", edit: "set_default_profile", profile });
      show(2);
    } else {
      if (!status.cover.unavailable) await forwarder.insist(setCover(true, true));
      if (protect !== status.protect) await forwarder.insist({ command: "protect", on: protect });
      // Last and always, since turning protection on enables start at login.
      await desktop.setAutostart(autostart);
      desktop.settingUp = false;
      goTo("status");
    }
  }
</script>

<svelte:window {onkeydown} />

<main id="first-run" data-setup={step}>
  <header class="stack">
    <div class="progress" aria-hidden="true">
      {#each steps as name, at (name)}<span class:reached={at <= index}></span>{/each}
    </div>
    <p class="muted small">{t("setup-progress", { step: index + 1, count: steps.length })}</p>
    <h1 id="setup-heading" tabindex="-1">{t(headings[step].title)}</h1>
    <p class="muted">{t(headings[step].lead)}</p>
  </header>
  <Notices {status} />
  {#if step === "provider"}
    {#await loadCatalogue() then { providers }}
      <Choices
        name="provider"
        hook="data-provider"
        labelledby="setup-heading"
        choices={[...providers.map(({ usual }) => ({ ...usual, value: usual.id })), own]}
        chosen={provider ?? providers[0]?.usual.id}
        onchoose={(id) => (provider = id)}
      />
      {#if provider === OWN}
        <div class="own">
          <label for="own-server"><strong>{t("setup-own-server")}</strong></label>
          <input id="own-server" type="text" spellcheck="false" placeholder={t("setup-own-example")} bind:value={ownServer} />
          <label for="own-pin"><strong>{t("setup-own-pin")}</strong></label>
          <input id="own-pin" type="text" spellcheck="false" bind:value={ownPin} />
        </div>
      {/if}
    {:catch error}
      <Refused refusal={asRefusal(error)} />
    {/await}
  {:else if step === "profile"}
    <Choices
      name="setup"
      labelledby="setup-heading"
      choices={profileChoices()}
      chosen={profile}
      onchoose={(choice) => (profile = choice)}
    />
  {:else}
    <div class="stack">
      <label class="card padded">
        <input
          id="setup-protect"
          type="checkbox"
          disabled={status.helper_missing !== null}
          bind:checked={() => protect, (on) => (wantsProtection = on)}
        />
        <strong>{t("protect-label")}</strong>
        <span class="muted small">{t("setup-protect-note")}</span>
      </label>
      {#if status.helper_missing !== null}
        <p id="helper-missing" class="note info">{capitalised(status.helper_missing)}</p>
      {/if}
      <label class="card padded">
        <input id="setup-autostart" type="checkbox" bind:checked={autostart} />
        <strong>{t("preferences-autostart-label")}</strong>
        <span class="muted small">{t("preferences-autostart-note")}</span>
      </label>
      <p id="remaining-gaps" class="muted small">{status.cover.unavailable ? status.cover.gaps : t("setup-covers")}</p>
    </div>
  {/if}
  <Refused refusal={task.refusal} />
  {#if task.refusal && step === "protect"}<p class="muted small">{t("setup-refused")}</p>{/if}
  <div class="buttons">
    {#if index > 0}<button id="back" disabled={task.busy} onclick={() => show(index - 1)}>{t("setup-back")}</button>{/if}
    <span class="muted small" role="status">{task.busy && step === "protect" && protect ? t("protect-busy") : ""}</span>
    <button id="next" class="primary" aria-busy={task.busy} onclick={() => task.run(advance)}>
      {step === "protect" ? t("setup-finish") : t("setup-next")}
    </button>
  </div>
</main>

<style>
  main {
    display: flex;
    flex-direction: column;
    gap: 12px;
    max-width: 700px;
    min-height: 100vh;
    margin: 0 auto;
    padding: 28px 20px 0;
  }

  .own {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 6px 12px;
  }

  .progress {
    display: flex;
    gap: 6px;
    margin-bottom: 6px;
  }

  .progress span {
    flex: 1;
    height: 4px;
    border-radius: 2px;
    background: var(--line);
  }

  .progress .reached {
    background: var(--accent);
  }

  label {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 2px 10px;
    align-items: center;
    cursor: pointer;
  }

  label span {
    grid-column: 2;
  }

  input[type="checkbox"] {
    width: 16px;
    height: 16px;
  }

  /* The way forward stays in one place, and in sight in a low window. */
  .buttons {
    position: sticky;
    bottom: 0;
    flex-wrap: nowrap;
    margin-top: auto;
    padding: 8px 0 20px;
    background: var(--page);
  }

  #next {
    flex: none;
    min-width: 9em;
    margin-left: auto;
    padding: 8px 12px;
  }
</style>

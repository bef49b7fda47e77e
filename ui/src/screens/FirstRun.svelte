<script lang="ts">
  import { asRefusal } from "../backend";
  import Choices from "../components/Choices.svelte";
  import Notices from "../components/Notices.svelte";
  import NoTray from "../components/NoTray.svelte";
  import Refused from "../components/Refused.svelte";
  import { setCover } from "../cover";
  import { desktop } from "../desktop.svelte";
  import { focusFirst } from "../focus";
  import { forwarder } from "../forwarder.svelte";
  import { goTo } from "../navigation.svelte";
  import { loadingPresets } from "../presets";
  import { profileChoices } from "../profiles";
  import { draftOf } from "../servers";
  import { Task } from "../task.svelte";
  import { text } from "../text";
  import type { Command, Profile, Status } from "../types";

  const { status }: { status: Status } = $props();
  const steps = ["provider", "profile", "protect"] as const;
  const task = new Task();

  let index = $state(0);
  let provider = $state<string>();
  let profile = $state<Profile>("strict");
  let wantsProtection = $state(true);
  let autostart = $state(true);

  const step = $derived(steps[index] ?? "provider");
  const protect = $derived(wantsProtection && status.helper_missing === null);

  async function send(command: Command) {
    const refusal = await forwarder.send(command);
    if (refusal) throw refusal;
  }

  function show(next: number) {
    index = next;
    task.refusal = null;
    void focusFirst("h1");
  }

  async function advance() {
    if (step === "provider") {
      const presets = await loadingPresets;
      const server = (presets.find(({ id }) => id === provider) ?? presets[0])?.server;
      if (server) await send({ command: "edit", edit: "use_server", server: draftOf(server) });
      show(1);
    } else if (step === "profile") {
      await send({ command: "edit", edit: "set_default_profile", profile });
      show(2);
    } else {
      await send(setCover(true, true));
      if (protect !== status.protect) await send({ command: "protect", on: protect });
      // Last and always, since turning protection on enables start at login.
      await desktop.setAutostart(autostart);
      desktop.settingUp = false;
      goTo("status");
    }
  }
</script>

<main id="first-run" class="stack" data-setup={step}>
  <header class="stack">
    <div class="progress" aria-hidden="true">
      {#each steps as name, at (name)}<span class:reached={at <= index}></span>{/each}
    </div>
    <p class="muted small">{text.setup.progress(index + 1, steps.length)}</p>
    <h1 id="setup-heading" tabindex="-1">{text.setup.steps[step].title}</h1>
    <p class="muted">{text.setup.steps[step].lead}</p>
  </header>
  <Notices {status} />
  {#if step === "provider"}
    {#await loadingPresets then presets}
      <Choices
        name="provider"
        hook="data-provider"
        labelledby="setup-heading"
        choices={presets.map(({ id, title, note }) => ({ value: id, title, note }))}
        chosen={provider ?? presets[0]?.id}
        onchoose={(id) => (provider = id)}
      />
    {:catch error}
      <Refused refusal={asRefusal(error)} />
    {/await}
  {:else if step === "profile"}
    <Choices
      name="setup"
      labelledby="setup-heading"
      choices={profileChoices}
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
        <strong>{text.protect.label}</strong>
        <span class="muted small">{text.setup.protectNote}</span>
      </label>
      {#if status.helper_missing !== null}
        <p id="helper-missing" class="note info">{text.sentence(status.helper_missing)}</p>
      {/if}
      <label class="card padded">
        <input id="setup-autostart" type="checkbox" bind:checked={autostart} />
        <strong>{text.autostart.label}</strong>
        <span class="muted small">{text.autostart.note}</span>
      </label>
      <p id="remaining-gaps" class="muted small">{text.setup.covers}</p>
    </div>
  {/if}
  <Refused refusal={task.refusal} />
  {#if task.refusal && step === "protect"}<p class="muted small">{text.setup.refused}</p>{/if}
  <div class="buttons">
    {#if index > 0}<button id="back" disabled={task.busy} onclick={() => show(index - 1)}>{text.setup.back}</button>{/if}
    <span class="muted small" role="status">{task.busy && step === "protect" && protect ? text.protect.busy : ""}</span>
    <button id="next" class="primary" aria-busy={task.busy} onclick={() => task.run(advance)}>
      {step === "protect" ? text.setup.finish : text.setup.next}
    </button>
  </div>
  <NoTray />
</main>

<style>
  main {
    gap: 16px;
    max-width: 600px;
    margin: 0 auto;
    padding: clamp(16px, 20vh - 80px, 64px) 20px 20px;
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

  input {
    width: 16px;
    height: 16px;
  }

  /* The way forward stays in sight in a low window. */
  .buttons {
    position: sticky;
    bottom: 0;
    margin: -8px 0;
    padding: 8px 0;
    background: var(--page);
  }

  #next {
    margin-left: auto;
    padding: 8px 24px;
  }
</style>

<script lang="ts">
  import { onMount } from "svelte";
  import Quit from "../components/Quit.svelte";
  import Refused from "../components/Refused.svelte";
  import Switch from "../components/Switch.svelte";
  import { setCover } from "../cover";
  import { desktop } from "../desktop.svelte";
  import { Sender } from "../forwarder.svelte";
  import { Task } from "../task.svelte";
  import { t, type PlainId } from "../text";
  import type { Command, Status } from "../types";

  const fromBoot = { label: "preferences-from-boot-label", note: "preferences-from-boot-note" } as const;
  const catchAll = { label: "preferences-catch-all-label", note: "preferences-catch-all-note" } as const;
  const dnssec = { label: "preferences-dnssec-label", note: "preferences-dnssec-note" } as const;

  const { status }: { status: Status } = $props();
  const sender = new Sender();
  const flusher = new Sender();
  const starter = new Task();
  let flushed = $state(false);

  // Turning protection on also enables start at login.
  onMount(() => void desktop.refresh());

  async function flush() {
    flushed = false;
    flushed = await flusher.send({ command: "flush" });
  }
</script>

{#snippet setting(id: string, words: { label: PlainId; note: PlainId }, on: boolean, command: (on: boolean) => Command)}
  <div>
    <Switch {id} label={t(words.label)} {on} busy={sender.busy} onchange={(wanted) => sender.send(command(wanted))} />
    <p class="muted small">{t(words.note)}</p>
  </div>
{/snippet}

<section class="card padded stack">
  {#if desktop.facts}
    <div>
      <Switch
        id="autostart"
        label={t("preferences-autostart-label")}
        on={desktop.facts.autostart}
        busy={starter.busy}
        onchange={(on) => starter.run(() => desktop.setAutostart(on))}
      />
      <p class="muted small">{t("preferences-autostart-note")}</p>
    </div>
  {/if}
  {#if !status.cover.unavailable}
    {@render setting("from-boot", fromBoot, status.cover.from_boot, (on) => setCover(null, on))}
    {@render setting("catch-all", catchAll, status.cover.catch_all, (on) => setCover(on, null))}
  {/if}
  {@render setting("dnssec", dnssec, status.dnssec, (on) => ({ command: "edit", edit: "set_dnssec", on }))}
  <Refused refusal={sender.refusal ?? starter.refusal} />
  {#if status.protect && !status.pause}<p id="remaining-gaps" class="note plain">{status.cover.gaps}</p>{/if}
</section>
<section class="card padded stack">
  <div class="buttons">
    <button id="flush" onclick={flush}>{t("button-flush")}</button>
    <span id="flushed" class="muted small" role="status">{flushed ? t("preferences-flushed") : t("preferences-flush-note")}</span>
  </div>
  <Refused refusal={flusher.refusal} />
</section>
<div class="spread">
  <Quit />
  {#if desktop.facts}
    <p id="version" class="muted small">{t("preferences-version", { version: desktop.facts.version })}</p>
  {/if}
</div>

<style>
  section {
    gap: 12px;
  }

  div > p.muted:not(#version) {
    margin-left: 48px;
  }
</style>

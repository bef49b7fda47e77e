<!-- One click chooses a provider, or one of its filters. -->
<script lang="ts">
  import { backend } from "../backend";
  import { formatMilliseconds } from "../format";
  import { Sender } from "../forwarder.svelte";
  import { shortNote, type Catalogue } from "../presets";
  import { draftOf } from "../servers";
  import { Task } from "../task.svelte";
  import { t } from "../text";
  import type { Preset, ServerStatus } from "../types";
  import AccountRow from "./AccountRow.svelte";
  import Refused from "./Refused.svelte";

  /** In pixels. */
  const LONGEST_BAR = 220;

  const { catalogue, first }: { catalogue: Catalogue; first: ServerStatus | undefined } = $props();
  const sender = new Sender();
  const timer = new Task();
  /** In milliseconds by the usual preset's id; `null` for no answer. */
  let times = $state<Partial<Record<string, number | null>>>({});
  const measured = $derived(Object.values(times).filter((time) => typeof time === "number"));

  function choose({ server }: Preset) {
    if (!sender.busy) void sender.send({ command: "edit", edit: "choose_server", server: draftOf(server) });
  }

  const race = () =>
    timer.run(() => {
      times = {};
      return backend.timePresets(
        catalogue.providers.map(({ usual }) => usual.id),
        ([id, time]) => (times[id] = time),
      );
    });
</script>

<section class="stack" aria-labelledby="providers-heading">
  <header class="spread">
    <h2 id="providers-heading">{t("providers-heading")}</h2>
    <button id="find-fastest" aria-busy={timer.busy} title={t("providers-race-note")} onclick={race}>
      {timer.busy ? t("providers-racing") : t("providers-race")}
    </button>
  </header>
  <Refused refusal={sender.refusal ?? timer.refusal} />
  <ul class="card">
    {#each catalogue.providers as { usual, variants } (usual.id)}
      {@const time = times[usual.id]}
      <li data-provider={usual.id}>
        <strong id="title-{usual.id}">{usual.title}</strong>
        <div class="buttons" role="group" aria-labelledby="title-{usual.id}">
          {#each variants as preset (preset.id)}
            <button data-preset={preset.id} aria-pressed={first?.preset === preset.id} onclick={() => choose(preset)}>
              {shortNote(preset)}
            </button>
          {/each}
        </div>
        {#if time !== undefined}
          <p class="time small" data-time={time ?? "none"}>
            {#if time === null}
              <span class="muted">{t("providers-silent")}</span>
            {:else}
              <svg class="bar" width={3 + (LONGEST_BAR * time) / Math.max(...measured, 1)} height="8" aria-hidden="true"></svg>
              {formatMilliseconds(time)}
              {#if time === Math.min(...measured)}<span class="tag info">{t("providers-fastest")}</span>{/if}
            {/if}
          </p>
        {/if}
      </li>
    {/each}
    {#each catalogue.accounts as provider (provider.id)}
      <li><AccountRow {provider} chosen={first?.preset === provider.id} /></li>
    {/each}
  </ul>
</section>

<style>
  li {
    display: grid;
    grid-template-columns: 7.2em minmax(0, 1fr);
    gap: 2px 8px;
    align-items: center;
    padding: 6px 14px;
    overflow-wrap: normal;
  }

  li + li {
    border-top: 1px solid var(--line);
  }

  li button {
    padding: 3px 9px;
    font-size: 0.92rem;
  }

  .buttons {
    gap: 5px;
  }

  .time {
    display: flex;
    grid-column: 2;
    gap: 8px;
    align-items: center;
  }

  .bar {
    border-radius: 4px;
    background: var(--accent);
  }
</style>

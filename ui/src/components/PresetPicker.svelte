<script lang="ts">
  import { asRefusal } from "../backend";
  import { loadingPresets } from "../presets";
  import { typedFrom, type Typed } from "../servers";
  import { text } from "../text";
  import type { Preset } from "../types";
  import Refused from "./Refused.svelte";

  const { typed, onfill }: { typed: Typed; onfill: (typed: Typed) => void } = $props();
  /** The user's own text, which a preset replaced. */
  let replaced = $state.raw<Typed | null>(null);

  const holds = (other: Typed) => JSON.stringify(other) === JSON.stringify(typed);

  function pick(preset: Preset, presets: Preset[]) {
    const ownText = !holds(typedFrom()) && !presets.some(({ server }) => holds(typedFrom(server)));
    if (ownText) replaced = { ...typed };
    onfill(typedFrom(preset.server));
  }

  function undo() {
    if (replaced) onfill(replaced);
    replaced = null;
  }
</script>

{#await loadingPresets then presets}
  <fieldset>
    <legend class="muted small">{text.form.presets}</legend>
    <div>
      {#each presets as preset (preset.id)}
        <button
          type="button"
          data-preset={preset.id}
          aria-pressed={holds(typedFrom(preset.server))}
          onclick={() => pick(preset, presets)}
        >
          {preset.title}
          <span class="muted small">{preset.note}</span>
        </button>
      {/each}
    </div>
  </fieldset>
  {#if replaced}
    <p><button type="button" onclick={undo}>{text.form.undoPreset}</button></p>
  {/if}
{:catch error}
  <Refused refusal={asRefusal(error)} />
{/await}

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
    gap: 6px;
    margin-top: 6px;
  }

  button {
    text-align: left;
  }

  button[aria-pressed="true"] {
    border-color: var(--accent);
    background: var(--accent-wash);
  }

  span {
    display: block;
    font-weight: 400;
  }
</style>

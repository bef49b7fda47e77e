<!-- Offers no way to accept the new key: whoever shows it may be an impostor. -->
<script lang="ts">
  import { text } from "../text";
  import type { Pin } from "../types";

  const { pinned, shown, editable, onedit }: { pinned: Pin[]; shown: Pin[]; editable: boolean; onedit: () => void } =
    $props();
</script>

{#snippet keys(title: string, pins: Pin[])}
  <div>
    <dt class="muted">{title}</dt>
    {#each pins as pin, index (index)}<dd><code>{pin}</code></dd>{/each}
  </div>
{/snippet}

<div class="card padded stack bad" data-key-changed>
  <strong>{text.keyChanged.title}</strong>
  <p class="small">{text.keyChanged.warning}</p>
  <dl class="stack small">
    {@render keys(text.keyChanged.pinned, pinned)}
    {@render keys(text.keyChanged.shown, shown)}
  </dl>
  <p><button data-do="edit-pins" disabled={!editable} onclick={onedit}>{text.keyChanged.edit}</button></p>
</div>

<style>
  .card {
    border-color: var(--tone);
  }

  strong {
    color: var(--tone);
  }
</style>

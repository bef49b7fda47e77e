<script lang="ts">
  import { forwarder } from "../forwarder.svelte";
  import { lookOf } from "../look";
  import { text } from "../text";
  import type { Status } from "../types";
  import StateIcon from "./StateIcon.svelte";

  const { status }: { status: Status } = $props();
</script>

<section aria-labelledby="state">
  <StateIcon look={lookOf(status)} size={52} />
  <div role="status">
    <h1 id="state" tabindex="-1" data-state={status.state} data-outlook={status.outlook}>{forwarder.headline}</h1>
    <p id="connection" class="muted small">{text.card.connection[status.state]}</p>
    <p>{status.summary}</p>
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 16px;
  }
</style>

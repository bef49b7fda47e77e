<script lang="ts">
  import { forwarder } from "../forwarder.svelte";
  import { text } from "../text";
  import StateIcon from "./StateIcon.svelte";

  const { message }: { message: string } = $props();
  let busy = $state(false);

  async function tryAgain() {
    if (busy) return;
    busy = true;
    await forwarder.restart();
    busy = false;
  }
</script>

<section class="stack">
  <StateIcon look="unprotected" size={56} />
  <h1>{text.start.failed}</h1>
  <p id="start-error" class="note bad" role="alert">{message}</p>
  <p class="muted">{text.start.effect}</p>
  <button id="try-again" class="primary" onclick={tryAgain}>{busy ? text.start.waiting : text.start.tryAgain}</button>
</section>

<style>
  section {
    gap: 14px;
    justify-items: center;
    max-width: 520px;
    text-align: center;
  }
</style>

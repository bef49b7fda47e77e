<script lang="ts">
  import { backend } from "../backend";
  import { desktop } from "../desktop.svelte";
  import { Task } from "../task.svelte";
  import { text } from "../text";
  import Refused from "./Refused.svelte";

  const task = new Task();
</script>

{#if desktop.facts?.has_tray === false}
  <div id="no-tray" class="card padded spread">
    <p class="muted small">{text.noTray.message}</p>
    <button id="quit" onclick={() => task.run(backend.quit)}>{text.noTray.quit}</button>
  </div>
  <Refused refusal={task.refusal} />
{/if}

<style>
  div {
    padding-block: 10px;
  }

  p {
    flex: 1 1 240px;
  }
</style>

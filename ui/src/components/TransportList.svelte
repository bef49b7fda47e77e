<!-- Which of a server's transports is in use, and why the others are not. -->
<script lang="ts">
  import { text } from "../text";
  import type { TransportStatus } from "../types";

  const { transports }: { transports: TransportStatus[] } = $props();

  function verdict({ in_use, failure }: TransportStatus): string {
    if (in_use) return text.transports.inUse;
    // A lone transport's failure is the server's, which is shown already.
    if (failure !== null) return transports.length > 1 ? text.transports.failed(failure) : text.transports.unused;
    return text.transports.idle;
  }
</script>

{#if transports.length > 0}
  <ul class="muted small">
    {#each transports as entry, index (index)}
      <li data-transport={entry.transport} data-in-use={entry.in_use}>
        <strong>{text.transports.names[entry.transport]}</strong> · {verdict(entry)}
      </li>
    {/each}
  </ul>
{/if}

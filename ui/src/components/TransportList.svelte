<!-- Which of a server's transports is in use, and why the others are not. -->
<script lang="ts">
  import { transportNames } from "../servers";
  import { t } from "../text";
  import type { TransportStatus } from "../types";

  const { transports }: { transports: TransportStatus[] } = $props();

  function verdict({ in_use, failure }: TransportStatus): string {
    if (in_use) return t("providers-transport-in-use");
    if (failure === null) return t("providers-transport-idle");
    // A lone transport's failure is the server's, which is shown already.
    return transports.length > 1 ? t("providers-transport-failed", { why: failure }) : t("providers-transport-unused");
  }
</script>

{#if transports.length > 0}
  <ul class="muted small">
    {#each transports as entry, index (index)}
      <li data-transport={entry.transport} data-in-use={entry.in_use}>
        <strong>{transportNames[entry.transport]}</strong> · {verdict(entry)}
      </li>
    {/each}
  </ul>
{/if}

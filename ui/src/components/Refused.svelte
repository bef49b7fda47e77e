<script lang="ts">
  import type { Refusal } from "../types";

  const { refusal }: { refusal: Refusal | null } = $props();
</script>

{#if refusal}
  <p class="note bad" role="alert" data-refusal>{refusal.message}</p>
{/if}

<script lang="ts">
  import type { Snippet } from "svelte";

  type Props = { kind: string; tone: "info" | "warn" | "bad"; title: string; message: string; children: Snippet };
  const { kind, tone, title, message, children }: Props = $props();
</script>

<div class={["banner", "stack", tone]} role="alert" data-alert={kind}>
  <div>
    <h2>{title}</h2>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (a long message scrolls, also by keyboard) -->
    <p tabindex="0">{message}</p>
  </div>
  {@render children()}
</div>

<style>
  .banner {
    gap: 6px;
    padding: 10px 16px;
    border: 1px solid var(--tone);
    border-radius: 12px;
    background: var(--wash);
  }

  h2 {
    color: var(--tone);
  }

  p {
    max-height: 7.25em;
    overflow-y: auto;
    white-space: pre-line;
  }
</style>

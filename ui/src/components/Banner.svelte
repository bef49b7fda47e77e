<script lang="ts">
  import type { Snippet } from "svelte";

  type Props = { kind: string; tone: "info" | "warn" | "bad"; title: string; message: string; children: Snippet };
  const { kind, tone, title, message, children }: Props = $props();
</script>

<div class={["banner", "stack", tone]} role="alert" data-alert={kind}>
  <div>
    <h2>{title}</h2>
    <p>{message}</p>
  </div>
  {@render children()}
</div>

<style>
  .banner {
    padding: 12px 18px;
    border: 1px solid var(--tone);
    border-radius: 12px;
    background: var(--wash);
  }

  h2 {
    color: var(--tone);
  }

  p {
    white-space: pre-line;
  }
</style>

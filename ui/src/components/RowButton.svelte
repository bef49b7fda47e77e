<script lang="ts">
  import Icon from "./Icon.svelte";

  type Props = { does: "edit" | "up" | "down" | "remove"; label: string; disabled?: boolean; onclick: () => void };
  const { does, label, disabled = false, onclick }: Props = $props();
</script>

<button data-do={does} aria-label={label} title={label} {disabled} {onclick}><Icon shape={does} /></button>

<style>
  button {
    padding: 7px;
    border: 0;
    background: none;
    color: var(--muted);
  }
</style>

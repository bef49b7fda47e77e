<script lang="ts">
  const shapes = {
    edit: "M3 13l.7-3.2 7-7 2.5 2.5-7 7ZM9.2 4.3l2.5 2.5",
    up: "M8 13V3M4 7l4-4 4 4",
    down: "M8 3v10M4 9l4 4 4-4",
    remove: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9",
  };

  type Props = { does: keyof typeof shapes; label: string; disabled?: boolean; onclick: () => void };
  const { does, label, disabled = false, onclick }: Props = $props();
</script>

<button data-do={does} aria-label={label} title={label} {disabled} {onclick}>
  <svg viewBox="0 0 16 16" width="16" height="16" aria-hidden="true"><path d={shapes[does]} /></svg>
</button>

<style>
  button {
    display: grid;
    padding: 7px;
    border: 0;
    background: none;
    color: var(--muted);
  }

  path {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
</style>

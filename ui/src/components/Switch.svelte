<script lang="ts">
  type Props = { id: string; label: string; on: boolean; busy: boolean; note?: string; onchange: (on: boolean) => void };
  const { id, label, on, busy, note = "", onchange }: Props = $props();

  function toggle(input: HTMLInputElement) {
    // The browser has moved the switch already. Put it back: only the backend's answer may move it.
    input.checked = on;
    if (!busy) onchange(!on);
  }
</script>

<div class="line">
  <!-- Not disabled while busy, or it would lose the keyboard focus. -->
  <input
    {id}
    type="checkbox"
    role="switch"
    checked={on}
    aria-busy={busy}
    aria-disabled={busy}
    onchange={(event) => toggle(event.currentTarget)}
  />
  <label for={id}><strong>{label}</strong></label>
  <span class="muted small" role="status">{note}</span>
</div>

<style>
  .line {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 10px;
    align-items: center;
  }

  input {
    flex: none;
    width: 38px;
    height: 22px;
    border-radius: 11px;
    appearance: none;
    background: radial-gradient(circle, var(--card) 7.5px, transparent 8.5px) left / 22px 22px no-repeat var(--edge);
  }

  input:checked {
    background-color: var(--accent);
    background-position: right;
  }

  input,
  label {
    cursor: pointer;
  }

  /* A long label wraps beside the switch, not under it. */
  label {
    max-width: calc(100% - 48px);
  }

  input[aria-busy="true"] {
    opacity: 0.5;
    cursor: progress;
  }

  @media (forced-colors: active) {
    input {
      appearance: auto;
    }
  }
</style>

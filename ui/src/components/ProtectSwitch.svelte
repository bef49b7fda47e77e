<script lang="ts">
  import { Sender } from "../forwarder.svelte";
  import { text } from "../text";
  import type { Status } from "../types";
  import Refused from "./Refused.svelte";

  const { status }: { status: Status } = $props();
  const sender = new Sender();

  function toggle(input: HTMLInputElement) {
    // The browser has moved the switch already. Put it back: only a new status may move it.
    input.checked = status.protect;
    if (!sender.busy) void sender.send({ command: "protect", on: !status.protect });
  }
</script>

<div class="stack">
  <div class="line">
    <!-- Not disabled while busy, or it would lose the keyboard focus. -->
    <input
      id="protect"
      type="checkbox"
      role="switch"
      checked={status.protect}
      aria-busy={sender.busy}
      aria-disabled={sender.busy}
      onchange={(event) => toggle(event.currentTarget)}
    />
    <label for="protect"><strong>{text.protect.label}</strong></label>
    <span class="muted small" role="status">{sender.busy ? text.protect.busy : ""}</span>
  </div>
  <Refused refusal={sender.refusal} />
  {#if status.helper_missing !== null}
    <p id="helper-missing" class={["note", status.protect ? "warn" : "info"]}>{text.sentence(status.helper_missing)}</p>
  {/if}
  {#if status.protect}<p id="remaining-gaps" class="muted small">{text.protect.gaps}</p>{/if}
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

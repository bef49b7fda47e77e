<script lang="ts">
  import { setCover } from "../cover";
  import { Sender } from "../forwarder.svelte";
  import { text } from "../text";
  import type { Status } from "../types";
  import Refused from "./Refused.svelte";
  import Switch from "./Switch.svelte";

  const { status }: { status: Status } = $props();
  const sender = new Sender();
  const coverSender = new Sender();
</script>

<div class="stack">
  <Switch
    id="protect"
    label={text.protect.label}
    on={status.protect}
    busy={sender.busy}
    note={sender.busy ? text.protect.busy : ""}
    onchange={(on) => sender.send({ command: "protect", on })}
  />
  <Refused refusal={sender.refusal} />
  {#if status.helper_missing !== null}
    <p id="helper-missing" class={["note", status.protect ? "warn" : "info"]}>{text.sentence(status.helper_missing)}</p>
  {/if}
  {#if status.protect}
    <Switch
      id="catch-all"
      label={text.cover.catchAll}
      on={status.cover.catch_all}
      busy={coverSender.busy}
      onchange={(on) => coverSender.send(setCover(on, null))}
    />
    <Switch
      id="from-boot"
      label={text.cover.fromBoot}
      on={status.cover.from_boot}
      busy={coverSender.busy}
      onchange={(on) => coverSender.send(setCover(null, on))}
    />
    <Refused refusal={coverSender.refusal} />
    <p id="remaining-gaps" class="muted small">{status.cover.gaps}</p>
  {/if}
</div>

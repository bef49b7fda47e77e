<!-- The one switch, and its pause. -->
<script lang="ts">
  import { focusFirst } from "../focus";
  import { capitalised } from "../format";
  import { Sender } from "../forwarder.svelte";
  import { t, type PlainId } from "../text";
  import type { Status } from "../types";
  import Confirm from "./Confirm.svelte";
  import Countdown from "./Countdown.svelte";
  import Refused from "./Refused.svelte";
  import Switch from "./Switch.svelte";

  const lengths: { seconds: number | null; label: PlainId }[] = [
    { seconds: 300, label: "pause-for-five-minutes" },
    { seconds: 3600, label: "pause-for-an-hour" },
    { seconds: null, label: "pause-until-network-changes" },
  ];

  const { status }: { status: Status } = $props();
  const switcher = new Sender();
  const pauser = new Sender();
  let asking = $state(false);

  async function pause(seconds: number | null) {
    asking = false;
    await pauser.send({ command: "pause", seconds });
    await focusFirst("#resume", "#pause");
  }

  async function resume() {
    if (!pauser.busy && (await pauser.send({ command: "resume" }))) await focusFirst("#pause");
  }

  function cancel() {
    asking = false;
    void focusFirst("#pause");
  }
</script>

<div class="stack">
  <div class="spread">
    <Switch
      id="protect"
      label={t("protect-label")}
      on={status.protect}
      busy={switcher.busy}
      note={switcher.busy ? t("protect-busy") : ""}
      onchange={(on) => switcher.send({ command: "protect", on })}
    />
    {#if status.pause}
      <div id="paused" class="buttons">
        {#if status.pause.ends_at === null}
          <span>{t("pause-paused-on-this-network")}</span>
        {:else}
          <Countdown until={status.pause.ends_at} running="pause-left" over="pause-over" />
        {/if}
        <button id="resume" class="primary" onclick={resume}>{t("pause-resume")}</button>
      </div>
    {:else if status.system !== "off"}
      <button id="pause" aria-expanded={asking} onclick={() => (asking = !asking)}>{t("pause-ask")}</button>
    {/if}
  </div>
  {#if asking && !status.pause}
    <Confirm question={t("pause-warning")} oncancel={cancel}>
      {#each lengths as { seconds, label } (seconds)}
        <button data-pause={seconds ?? "network"} onclick={() => pause(seconds)}>{t(label)}</button>
      {/each}
    </Confirm>
  {/if}
  <Refused refusal={switcher.refusal ?? pauser.refusal} />
  {#if status.helper_missing !== null && status.alerts.length === 0}
    <p id="helper-missing" class={["note", status.protect ? "warn" : "info"]}>{capitalised(status.helper_missing)}</p>
  {/if}
</div>

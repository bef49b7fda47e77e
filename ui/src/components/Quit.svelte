<script lang="ts">
  import { backend } from "../backend";
  import { forwarder } from "../forwarder.svelte";
  import { Task } from "../task.svelte";
  import { t, type PlainId } from "../text";
  import Confirm from "./Confirm.svelte";
  import Refused from "./Refused.svelte";

  const task = new Task();
  let asking = $state(false);

  /** The same rule as `Status::outlasts_quit`. */
  const meaning = $derived.by((): PlainId | null => {
    const status = forwarder.status;
    if (!status?.protect || status.holder !== null) return null;
    return status.cover.standing_by || (status.pause && status.cover.from_boot) ? "quit-stays-on" : "quit-ends";
  });

  async function turnOffAndQuit() {
    await forwarder.insist({ command: "protect", on: false });
    await backend.quit();
  }
</script>

{#if asking && meaning}
  <Confirm question={t(meaning)} oncancel={() => (asking = false)}>
    <button id="confirm-quit" onclick={() => task.run(backend.quit)}>{t("quit-button")}</button>
    {#if meaning === "quit-stays-on"}
      <button id="quit-unprotected" onclick={() => task.run(turnOffAndQuit)}>{t("quit-and-turn-off")}</button>
    {/if}
  </Confirm>
{:else}
  <p>
    <button id="quit" type="button" onclick={() => (meaning ? (asking = true) : task.run(backend.quit))}>
      {t("quit-button")}
    </button>
  </p>
{/if}
<Refused refusal={task.refusal} />

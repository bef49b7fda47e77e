<script lang="ts">
  import { focusFirst } from "../focus";
  import { forwarder, Sender } from "../forwarder.svelte";
  import { lookOf } from "../look";
  import { goTo } from "../navigation.svelte";
  import { text } from "../text";
  import type { Status } from "../types";
  import Refused from "./Refused.svelte";
  import StateIcon from "./StateIcon.svelte";

  const { status }: { status: Status } = $props();
  const checker = new Sender();
  const protector = new Sender();
  const look = $derived(lookOf(status));

  /** The one action that helps. At a portal it is the sign-in, which the alert carries. */
  const remedy = $derived.by(() => {
    if (status.outlook === "unprotected") return !status.protect && status.helper_missing === null ? "protect" : null;
    return ["blocked", "not_private", "unverified"].includes(status.outlook) ? "servers" : null;
  });

  async function protect() {
    if (!protector.busy && (await protector.send({ command: "protect", on: true }))) await focusFirst("#state");
  }
</script>

<section aria-labelledby="state">
  <StateIcon {look} size={52} />
  <div class="stack">
    <div role="status">
      <h1 id="state" tabindex="-1" data-state={status.state} data-outlook={status.outlook}>{forwarder.headline}</h1>
      <p id="connection" class="small">{text.card.connection[status.state]}</p>
      <p class="muted">{status.summary}</p>
    </div>
    <div class="buttons">
      {#if remedy === "protect"}
        <button id="remedy" class="primary" onclick={protect}>{text.card.turnOn}</button>
      {:else if remedy === "servers"}
        <button id="remedy" class="primary" onclick={() => goTo("servers")}>{text.card.reviewServers}</button>
      {/if}
      <button id="check-again" onclick={() => checker.send({ command: "reprobe" })}>
        {checker.busy ? text.card.checking : text.actions.reprobe}
      </button>
      <span class="muted small" role="status">{protector.busy ? text.protect.busy : ""}</span>
    </div>
    <Refused refusal={checker.refusal} />
    {#if remedy === "protect"}<Refused refusal={protector.refusal} />{/if}
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 16px;
  }

  #connection {
    margin: 2px 0 4px;
  }
</style>

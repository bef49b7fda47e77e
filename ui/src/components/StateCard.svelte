<script lang="ts">
  import { Sender } from "../forwarder.svelte";
  import { lookOf } from "../look";
  import { text } from "../text";
  import type { Status } from "../types";
  import Countdown from "./Countdown.svelte";
  import ProtectSwitch from "./ProtectSwitch.svelte";
  import Refused from "./Refused.svelte";
  import StateIcon from "./StateIcon.svelte";

  const { status }: { status: Status } = $props();
  const sender = new Sender();
  const look = $derived(lookOf(status));
  const tag = $derived(text.card.tags[look]);
</script>

<section class="card stack" aria-labelledby="state">
  <header>
    <StateIcon {look} size={52} />
    <div class="words" role="status">
      <div class="title">
        <h1 id="state" data-state={status.state}>{text.states[status.state]}</h1>
        {#if tag}<span class={["tag", look === "protected" ? "good" : "info"]}>{tag}</span>{/if}
      </div>
      <p class="muted">{status.summary}</p>
    </div>
    <button id="check-again" onclick={() => sender.send({ command: "reprobe" })}>
      {sender.busy ? text.card.checking : text.actions.reprobe}
    </button>
  </header>
  <Refused refusal={sender.refusal} />
  <ProtectSwitch {status} />
  <dl class="small">
    {#if status.via !== null}
      <dt>{text.card.via}</dt>
      <dd>{status.via}</dd>
    {/if}
    <dt>{text.card.listen}</dt>
    <dd><code>{status.listen.join(", ")}</code></dd>
    <dt>{text.card.coverage}</dt>
    <dd>{text.card.system[status.system]}</dd>
    {#if status.login_expires_at !== null}
      <dt>{text.card.login}</dt>
      <dd><Countdown until={status.login_expires_at} lead={text.card.loginLeft} over={text.card.loginOver} /></dd>
    {/if}
  </dl>
</section>

<style>
  section {
    gap: 14px;
    padding: 18px 18px 14px;
  }

  header {
    display: flex;
    gap: 16px;
    align-items: center;
  }

  .words {
    flex: 1;
  }

  .title {
    display: flex;
    flex-wrap: wrap;
    gap: 0 10px;
    align-items: center;
    margin-bottom: 2px;
  }

  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: 3px 18px;
    align-items: baseline;
    padding-top: 12px;
    border-top: 1px solid var(--line);
  }

  dt {
    color: var(--muted);
  }
</style>

<!-- Addresses, transports, proofs and history: what a newcomer can do without. -->
<script lang="ts">
  import { Sender } from "../forwarder.svelte";
  import { LiveHistory } from "../history.svelte";
  import { text } from "../text";
  import type { Status } from "../types";
  import Countdown from "./Countdown.svelte";
  import Plot from "./Plot.svelte";
  import Refused from "./Refused.svelte";
  import Timeline from "./Timeline.svelte";
  import TransportList from "./TransportList.svelte";

  const { status }: { status: Status } = $props();
  const checker = new Sender();
  const history = new LiveHistory();
  const used = $derived([...status.network_servers, ...status.servers].find((server) => server.in_use));
  // A system that was pointed at DoTray by hand is covered, though the helper has no part in it.
  const coverage = $derived.by(() => {
    if (status.outlook === "unprotected") return "off";
    if (status.system === "on" && status.cover.catching) return "catching";
    return status.system === "off" && status.outlook !== "offline" ? "byHand" : status.system;
  });
</script>

<details id="details">
  <summary>{text.card.details}</summary>
  <div class="stack">
    <div class="card padded stack">
      <dl class="facts small">
        {#if used}
          <dt>{text.card.server}</dt>
          <dd>{used.name ?? ""} <code>{used.address}</code></dd>
          <dt>{text.card.proof}</dt>
          <dd>{used.state === "authenticated" ? text.path.proven(used.proof) : text.path.unproven}</dd>
          <dt>{text.card.transports}</dt>
          <dd><TransportList transports={used.transports} /></dd>
        {/if}
        <dt>{text.card.listen}</dt>
        <dd><code>{status.listen.join(", ")}</code></dd>
        <dt>{text.card.coverage}</dt>
        <dd>{text.card.system[coverage]}</dd>
        {#if status.login_expires_at !== null}
          <dt>{text.card.login}</dt>
          <dd><Countdown until={status.login_expires_at} lead={text.card.loginLeft} over={text.card.loginOver} /></dd>
        {/if}
      </dl>
      {#if !status.alerts.some(({ actions }) => actions.includes("reprobe"))}
        <p>
          <button id="check-again" onclick={() => checker.send({ command: "reprobe" })}>
            {checker.busy ? text.card.checking : text.actions.reprobe}
          </button>
        </p>
      {/if}
    </div>
    <Refused refusal={checker.refusal ?? history.refusal} />
    <Plot seconds={history.current?.seconds ?? []} />
    <Timeline changes={history.current?.timeline ?? []} />
  </div>
</details>

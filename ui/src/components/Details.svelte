<!-- Addresses, transports, proofs and history: what a newcomer can do without. -->
<script lang="ts">
  import { Sender } from "../forwarder.svelte";
  import { LiveHistory } from "../history.svelte";
  import { provenBy } from "../proofs";
  import { t, type PlainId } from "../text";
  import type { Status, SystemState } from "../types";
  import Countdown from "./Countdown.svelte";
  import Plot from "./Plot.svelte";
  import Refused from "./Refused.svelte";
  import Timeline from "./Timeline.svelte";
  import TransportList from "./TransportList.svelte";

  const coverages: Record<SystemState | "catching" | "byHand", PlainId> = {
    off: "card-covers-off",
    partial: "card-covers-partial",
    on: "card-covers-on",
    catching: "card-covers-catching",
    byHand: "card-covers-by-hand",
  };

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
  <summary>{t("card-details")}</summary>
  <div class="stack">
    <div class="card padded stack">
      <dl class="facts small">
        {#if used}
          <dt>{t("card-server")}</dt>
          <dd>{used.name ?? ""} <code>{used.address}</code></dd>
          <dt>{t("card-proof")}</dt>
          <dd>{used.state === "authenticated" ? provenBy(used.proof) : t("card-not-proven")}</dd>
          <dt>{t("card-transports")}</dt>
          <dd><TransportList transports={used.transports} /></dd>
        {/if}
        <dt>{t("card-listen")}</dt>
        <dd><code>{status.listen.join(", ")}</code></dd>
        <dt>{t("card-coverage")}</dt>
        <dd>{t(coverages[coverage])}</dd>
        {#if status.login_expires_at !== null}
          <dt>{t("card-login")}</dt>
          <dd><Countdown until={status.login_expires_at} running="card-login-left" over="card-login-over" /></dd>
        {/if}
      </dl>
      {#if !status.alerts.some(({ actions }) => actions.includes("reprobe"))}
        <p>
          <button id="check-again" onclick={() => checker.send({ command: "reprobe" })}>
            {checker.busy ? t("card-checking") : t("button-reprobe")}
          </button>
        </p>
      {/if}
    </div>
    <Refused refusal={checker.refusal ?? history.refusal} />
    <Plot seconds={history.current?.seconds ?? []} />
    <Timeline changes={history.current?.timeline ?? []} />
  </div>
</details>

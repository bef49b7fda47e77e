<script lang="ts">
  import { lookOf, outlookTones } from "../look";
  import { nameHere } from "../networks";
  import { legOf, marks, takesAll } from "../path";
  import { text } from "../text";
  import type { Status } from "../types";
  import Icon, { type Shape } from "./Icon.svelte";
  import TransportList from "./TransportList.svelte";

  const { status }: { status: Status } = $props();

  const leg = $derived(legOf(status));
  const tone = $derived(outlookTones[lookOf(status)]);
  const isPartial = $derived(status.system === "partial" || status.outlook === "partly_protected");
  const covers = $derived(text.path.covers[leg === "around" || leg === "offline" ? leg : isPartial ? "some" : "all"]);
  const sees = $derived(
    isPartial && ["waiting", "proven", "unproven", "blocked"].includes(leg) ? text.path.seesSome : text.path.sees[leg],
  );
  const server = $derived.by(() => {
    if (leg === "around") return text.path.systemsOwn;
    if (leg === "excepted") return takesAll(status)?.to[0] ?? text.path.noServer;
    return status.via ?? (leg === "blocked" || leg === "offline" ? text.path.noServer : text.path.server);
  });
  const used = $derived(status.servers.find((server) => server.in_use));
  const over = $derived(used && (leg === "proven" || leg === "unproven") ? text.transports.over(used.transport) : null);
  const verdict = $derived.by(() => {
    if (leg === "proven") return text.path.proven(used?.proof ?? []);
    if (leg === "offline") return text.path.outOfReach;
    return leg === "blocked" ? text.path.unusable : text.path.unproven;
  });
  const proof = $derived(over === null ? verdict : `${verdict} · ${over}`);
</script>

{#snippet stop(shape: Shape, title: string, note: string, colour: string)}
  <div class={["stop", colour]}>
    <span class="disc"><Icon {shape} size={22} /></span>
    <strong>{title}</strong>
    <span class="small verdict">{note}</span>
  </div>
{/snippet}

{#snippet wire(side: string)}
  <div class={["wire", side, tone]}>
    <span class="mark"><Icon shape={marks[leg]} size={13} />{text.path.legs[leg]}</span>
  </div>
{/snippet}

<div
  id="path"
  class="card padded"
  data-leg={leg}
  role="img"
  aria-label="{text.path.heading}. {text.path.alternative(covers, text.path.legs[leg], sees, server, proof)}"
>
  {@render stop("computer", text.path.computer, covers, tone)}
  {@render stop("networks", nameHere(status) ?? text.path.network, sees, tone)}
  {@render stop("servers", server, proof, tone)}
  {@render wire("near")}
  {@render wire("far")}
</div>
{#if used && over !== null && used.transports.length > 1}<TransportList transports={used.transports} />{/if}

<style>
  #path {
    position: relative;
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    padding: 16px 0 14px;
  }

  .stop {
    display: grid;
    align-content: start;
    justify-items: center;
    padding: 0 6px;
    text-align: center;
  }

  .disc {
    margin-bottom: 6px;
    padding: 11px;
    border-radius: 50%;
    background: var(--wash);
  }

  .disc,
  .verdict,
  .mark {
    color: var(--tone);
  }

  /* From one disc's edge to the next one's. */
  .wire {
    position: absolute;
    top: 16px;
    left: calc(100% / 6 + 28px);
    width: calc(100% / 3 - 56px);
    height: 23px;
    border-bottom: 2px dashed var(--tone);
  }

  .far {
    left: calc(50% + 28px);
  }

  [data-leg="proven"] .wire,
  [data-leg="unproven"] .wire {
    border-bottom-style: solid;
  }

  .mark {
    display: flex;
    gap: 3px;
    align-items: center;
    justify-content: center;
    font-size: 0.85rem;
    white-space: nowrap;
  }
</style>

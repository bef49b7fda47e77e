<script lang="ts">
  import { lookOf, outlookTones } from "../look";
  import { nameHere } from "../networks";
  import { legOf, marks, takesAll } from "../path";
  import { text } from "../text";
  import type { Status } from "../types";
  import Icon, { type Shape } from "./Icon.svelte";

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
    const isEncrypted = leg === "proven" || leg === "unproven";
    const fallback = leg === "blocked" || leg === "offline" ? text.path.noServer : text.path.server;
    return leg === "clear" ? text.path.networksOwn : (status.provider ?? (isEncrypted ? text.path.networksOwn : fallback));
  });
  const proof = $derived(text.path.verdicts[leg]);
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

<style>
  #path {
    position: relative;
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    padding: 10px 0 8px;
  }

  .stop {
    display: grid;
    align-content: start;
    justify-items: center;
    padding: 0 6px;
    text-align: center;
  }

  .disc {
    margin-bottom: 2px;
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
    top: 10px;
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

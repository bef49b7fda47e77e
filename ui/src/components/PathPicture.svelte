<script lang="ts">
  import { lookOf, outlookTones } from "../look";
  import { nameHere } from "../networks";
  import { legOf, marks, takesAll, type Leg } from "../path";
  import { t, type PlainId } from "../text";
  import type { Status } from "../types";
  import Icon, { type Shape } from "./Icon.svelte";

  const coverages: Record<"all" | "some" | "around" | "offline", PlainId> = {
    all: "picture-covers-all",
    some: "picture-covers-some",
    around: "picture-covers-around",
    offline: "picture-covers-offline",
  };
  const labels: Record<Leg, PlainId> = {
    offline: "picture-leg-offline",
    around: "picture-leg-around",
    excepted: "picture-leg-excepted",
    waiting: "picture-leg-waiting",
    proven: "picture-leg-proven",
    unproven: "picture-leg-unproven",
    clear: "picture-leg-clear",
    blocked: "picture-leg-blocked",
  };
  const exposures: Record<Leg, PlainId> = {
    offline: "picture-sees-offline",
    around: "picture-sees-around",
    excepted: "picture-sees-excepted",
    waiting: "picture-sees-waiting",
    proven: "picture-sees-proven",
    unproven: "picture-sees-unproven",
    clear: "picture-sees-clear",
    blocked: "picture-sees-blocked",
  };
  const verdicts: Record<Leg, PlainId> = {
    offline: "picture-verdict-offline",
    around: "picture-verdict-around",
    excepted: "picture-verdict-excepted",
    waiting: "picture-verdict-waiting",
    proven: "picture-verdict-proven",
    unproven: "picture-verdict-unproven",
    clear: "picture-verdict-clear",
    blocked: "picture-verdict-blocked",
  };

  const { status }: { status: Status } = $props();

  const leg = $derived(legOf(status));
  const tone = $derived(outlookTones[lookOf(status)]);
  const isPartial = $derived(status.system === "partial" || status.outlook === "partly_protected");
  const covers = $derived(t(coverages[leg === "around" || leg === "offline" ? leg : isPartial ? "some" : "all"]));
  const sees = $derived(
    isPartial && ["waiting", "proven", "unproven", "blocked"].includes(leg) ? t("picture-sees-some") : t(exposures[leg]),
  );
  const server = $derived.by(() => {
    if (leg === "around") return t("picture-systems-own");
    if (leg === "excepted") return takesAll(status)?.to[0] ?? t("picture-no-server");
    if (leg === "clear") return t("picture-networks-own");
    const isEncrypted = leg === "proven" || leg === "unproven";
    const fallback = leg === "blocked" || leg === "offline" ? t("picture-no-server") : t("picture-server");
    return status.provider ?? (isEncrypted ? t("picture-networks-own") : fallback);
  });
  const proof = $derived(t(verdicts[leg]));
  const spoken = $derived([
    t("picture-spoken-heading"),
    t("picture-spoken-computer", { why: covers }),
    t("picture-spoken-leg", { why: t(labels[leg]) }),
    t("picture-spoken-network", { why: sees }),
    t("picture-spoken-server", { server, why: proof }),
  ]);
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
    <span class="mark"><Icon shape={marks[leg]} size={13} />{t(labels[leg])}</span>
  </div>
{/snippet}

<div
  id="path"
  class="card padded"
  data-leg={leg}
  role="img"
  aria-label={spoken.join(" ")}
>
  {@render stop("computer", t("picture-computer"), covers, tone)}
  {@render stop("networks", nameHere(status) ?? t("picture-network"), sees, tone)}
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

  /* A long label grows upwards, away from the line. */
  .mark {
    position: absolute;
    inset: auto 0 4px;
    font-size: 0.85rem;
    line-height: 1.1;
    text-align: center;
  }

  .mark :global(svg) {
    display: inline;
    margin-right: 3px;
    vertical-align: -2px;
  }
</style>

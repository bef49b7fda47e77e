<script lang="ts">
  import { formatMilliseconds, rounded } from "../format";
  import { bars, ceiling, HEIGHT, line } from "../plot";
  import { t } from "../text";
  import type { Second } from "../types";

  const { seconds }: { seconds: Second[] } = $props();

  const counts = $derived(seconds.map((second) => second.queries));
  const times = $derived(seconds.flatMap((second) => second.response_ms ?? []));
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  const total = $derived(sum(counts));
  const mean = $derived(times.length > 0 ? rounded(sum(times) / times.length) : null);
  const mostQueries = $derived(ceiling(counts, 5));
  const mostTime = $derived(ceiling(times, 10));
  const width = $derived(Math.max(seconds.length, 1));
  const figure = $derived(mean === null ? "–" : formatMilliseconds(mean));
  const topRate = $derived(t("unit-per-second", { count: mostQueries }));
  const spoken = $derived([
    t("card-plot-spoken-queries", { count: total }),
    ...(mean === null ? [] : [t("card-plot-spoken-response", { milliseconds: mean })]),
  ]);
</script>

{#snippet chart(kind: "line" | "bars", title: string, figure: string, top: string, shape: string)}
  <div class="chart">
    <p class="muted small">{title}</p>
    <p class="spread"><strong>{figure}</strong> <span class="muted scale">{top}</span></p>
    <svg viewBox="0 0 {width} {HEIGHT}" preserveAspectRatio="none" aria-hidden="true">
      <path class="grid" d="M0 0H{width}M0 {HEIGHT / 2}H{width}M0 {HEIGHT}H{width}" />
      <path class={kind} d={shape} />
    </svg>
    <p class="spread muted scale"><span>{t("card-plot-start")}</span> <span>{t("card-plot-end")}</span></p>
  </div>
{/snippet}

<section class="stack" aria-labelledby="plot-heading">
  <h2 id="plot-heading">{t("card-plot-heading")}</h2>
  <div id="plot" class="card padded" role="img" aria-label={spoken.join(" ")} data-queries={total}>
    {@render chart("line", t("card-plot-response"), figure, formatMilliseconds(mostTime), line(seconds, mostTime))}
    {@render chart("bars", t("card-plot-queries"), String(total), topRate, bars(seconds, mostQueries))}
  </div>
</section>

<style>
  #plot {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 24px;
    font-variant-numeric: tabular-nums;
  }

  .spread {
    align-items: baseline;
  }

  strong {
    font-size: 1.25rem;
  }

  .scale {
    font-size: 0.8rem;
  }

  svg {
    display: block;
    width: 100%;
    height: 64px;
    margin: 2px 0 4px;
    overflow: visible;
  }

  path {
    fill: none;
    vector-effect: non-scaling-stroke;
  }

  .grid {
    stroke: var(--line);
  }

  .line {
    stroke: var(--accent);
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .bars {
    fill: var(--accent);
  }
</style>

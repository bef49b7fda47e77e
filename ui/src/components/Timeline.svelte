<script lang="ts">
  import { keyed } from "../keys";
  import { text } from "../text";
  import type { StateChange } from "../types";
  import ConnectionMark from "./ConnectionMark.svelte";

  const FEW = 6;

  const { changes }: { changes: StateChange[] } = $props();
  let all = $state(false);
  const shown = $derived(all ? changes : changes.slice(0, FEW));
  const today = (at: number) => text.date(at) === text.date(Date.now() / 1000);
</script>

<section id="timeline" class="stack" aria-labelledby="timeline-heading">
  <header class="spread">
    <h2 id="timeline-heading">{text.timeline.heading}</h2>
    {#if changes.length > FEW}
      <button onclick={() => (all = !all)}>{all ? text.timeline.fewer : text.timeline.all(changes.length)}</button>
    {/if}
  </header>
  {#if changes.length > 0}
    <ol class="card">
      {#each keyed(shown, ({ at, state }) => `${at} ${state}`) as { key, item: change } (key)}
        <li data-change={change.state}>
          <ConnectionMark state={change.state} size={20} />
          <div>
            <strong>{text.states[change.state]}</strong>
            <p class="muted small">{change.cause}</p>
          </div>
          <time class="muted small">{today(change.at) ? "" : text.date(change.at)} {text.time(change.at)}</time>
        </li>
      {/each}
    </ol>
  {:else}
    <p class="muted">{text.timeline.empty}</p>
  {/if}
</section>

<style>
  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    gap: 12px;
    padding: 9px 16px;
  }

  li:not(:first-child) {
    border-top: 1px solid var(--line);
  }

  time {
    font-variant-numeric: tabular-nums;
  }
</style>

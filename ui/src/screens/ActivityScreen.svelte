<script lang="ts">
  import Refused from "../components/Refused.svelte";
  import Switch from "../components/Switch.svelte";
  import { Sender } from "../forwarder.svelte";
  import { LiveHistory } from "../history.svelte";
  import { keyed } from "../keys";
  import { tones } from "../look";
  import { text } from "../text";
  import type { Command } from "../types";

  const history = new LiveHistory();
  const sender = new Sender();
  const recording = $derived(history.current?.recording ?? false);
  const rows = $derived(keyed(history.current?.activity ?? [], (query) => JSON.stringify(query)));

  async function send(command: Command) {
    await sender.send(command);
    await history.refresh();
  }
</script>

<div class="card padded stack">
  <div class="spread">
    <Switch
      id="record-activity"
      label={text.activity.record}
      on={recording}
      busy={sender.busy}
      onchange={(on) => send({ command: "record_activity", on })}
    />
    <button id="clear-activity" onclick={() => send({ command: "clear_activity" })}>{text.activity.clear}</button>
  </div>
  <p class="muted small">{text.activity.note}</p>
  <Refused refusal={sender.refusal ?? history.refusal} />
</div>
{#if rows.length > 0}
  <div class="card">
    <table class="small" aria-label={text.activity.table}>
      <thead>
        <tr class="muted">
          <th scope="col">{text.activity.columns.time}</th>
          <th scope="col">{text.activity.columns.name}</th>
          <th scope="col">{text.activity.columns.way}</th>
          <th scope="col">{text.activity.columns.duration}</th>
        </tr>
      </thead>
      <tbody>
        {#each rows as { key, item: query } (key)}
          <tr data-activity={query.name} data-way={query.way} data-level={query.level}>
            <td class="muted">{text.time(query.at)}</td>
            <td class="name">
              <strong>{query.name}</strong>
              <p class="muted">{query.kind} · {query.result}</p>
            </td>
            <td>
              {#if query.level !== null}
                <span class={["tag", tones[query.level]]}>{text.activity.levels[query.level]}</span>
              {/if}
              <p class="muted">{text.activity.ways[query.way]}</p>
            </td>
            <td class="muted">{text.plot.milliseconds(query.milliseconds)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{:else if history.current}
  <div class="card empty">
    <strong>{recording ? text.activity.waiting : text.activity.off}</strong>
    <p class="muted">{recording ? text.activity.waitingHint : text.activity.offHint}</p>
  </div>
{/if}

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }

  th,
  td {
    padding: 7px 6px;
    overflow-wrap: normal;
    text-align: left;
    vertical-align: baseline;
  }

  th {
    font-weight: 500;
  }

  td {
    border-top: 1px solid var(--line);
  }

  tr > :first-child {
    padding-left: 16px;
    white-space: nowrap;
  }

  tr > :last-child {
    padding-right: 16px;
    text-align: right;
    white-space: nowrap;
  }

  .name {
    width: 45%;
    overflow-wrap: anywhere;
  }
</style>

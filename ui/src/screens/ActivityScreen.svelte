<script lang="ts">
  import Refused from "../components/Refused.svelte";
  import Switch from "../components/Switch.svelte";
  import { formatMilliseconds, formatTime } from "../format";
  import { Sender } from "../forwarder.svelte";
  import { LiveHistory } from "../history.svelte";
  import { keyed } from "../keys";
  import { tones } from "../look";
  import { t, type PlainId } from "../text";
  import type { Command, Level, Way } from "../types";

  const ways: Record<Way, PlainId> = {
    server: "activity-way-server",
    route: "activity-way-route",
    cache: "activity-way-cache",
    local: "activity-way-local",
    failed: "activity-way-failed",
  };
  const levels: Record<Level, PlainId> = {
    authenticated: "activity-level-authenticated",
    encrypted: "activity-level-encrypted",
    clear: "activity-level-clear",
  };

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
      label={t("activity-record")}
      on={recording}
      busy={sender.busy}
      onchange={(on) => send({ command: "record_activity", on })}
    />
    <button id="clear-activity" onclick={() => send({ command: "clear_activity" })}>{t("activity-clear")}</button>
  </div>
  <p class="muted small">{t("activity-note")}</p>
  <Refused refusal={sender.refusal ?? history.refusal} />
</div>
{#if rows.length > 0}
  <div class="card">
    <table class="small" aria-label={t("activity-table")}>
      <thead>
        <tr class="muted">
          <th scope="col">{t("activity-column-time")}</th>
          <th scope="col">{t("activity-column-name")}</th>
          <th scope="col">{t("activity-column-way")}</th>
          <th scope="col">{t("activity-column-duration")}</th>
        </tr>
      </thead>
      <tbody>
        {#each rows as { key, item: query } (key)}
          <tr data-activity={query.name} data-way={query.way} data-level={query.level}>
            <td class="muted">{formatTime(query.at)}</td>
            <td class="name">
              <strong>{query.name}</strong>
              <p class="muted">{query.kind} · {query.result}</p>
            </td>
            <td>
              {#if query.level !== null}
                <span class={["tag", tones[query.level]]}>{t(levels[query.level])}</span>
              {/if}
              <p class="muted">{t(ways[query.way])}</p>
            </td>
            <td class="muted">{formatMilliseconds(query.milliseconds)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{:else if history.current}
  <div class="card empty">
    <strong>{recording ? t("activity-waiting") : t("activity-off")}</strong>
    <p class="muted">{recording ? t("activity-waiting-hint") : t("activity-off-hint")}</p>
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

  @media (max-width: 660px) {
    td {
      vertical-align: top;
    }

    .tag {
      display: inline-block;
      white-space: normal;
    }
  }
</style>

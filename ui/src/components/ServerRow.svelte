<script lang="ts">
  import { focusFirst } from "../focus";
  import { ServerTest } from "../server-test.svelte";
  import { draftOf, titleOf, type Row } from "../servers";
  import { text } from "../text";
  import Confirm from "./Confirm.svelte";
  import KeyChanged from "./KeyChanged.svelte";
  import RowButton from "./RowButton.svelte";
  import ConnectionMark from "./ConnectionMark.svelte";
  import TestResult from "./TestResult.svelte";
  import TransportList from "./TransportList.svelte";

  type Props = {
    row: Row;
    last: boolean;
    editable: boolean;
    onedit: () => void;
    onmove: (direction: "up" | "down") => void;
    onremove: () => void;
  };
  const { row, last, editable, onedit, onmove, onremove }: Props = $props();

  const server = $derived(row.server);
  const title = $derived(titleOf(server));
  const address = $derived(server.address ?? server.settings.addresses[0]);
  const details = $derived(server.state === "authenticated" ? text.path.proven(server.proof) : null);
  let confirming = $state(false);
  const test = new ServerTest();

  function closeTest() {
    test.clear();
    void focusFirst(`[data-server="${row.index}"] [data-do=test]`);
  }

  function keep() {
    confirming = false;
    void focusFirst(`[data-server="${row.index}"] [data-do=remove]`);
  }

  function remove() {
    keep();
    onremove();
  }
</script>

<li class="stack" data-server={row.index} data-state={server.state}>
  <div class="line">
    <ConnectionMark state={server.state} size={22} />
    <div class="words">
      <strong>{title}</strong>
      {#if server.in_use}<span class="tag info">{text.servers.inUse}</span>{/if}
      {#if row.index > 0}<span class="tag">{text.servers.backup}</span>{/if}
      <details class="muted small">
        <summary>{text.servers.states[server.state]}</summary>
        <p>{[server.name, address, details].filter(Boolean).join(" · ")}</p>
        <TransportList transports={server.transports} />
        {#if server.key_exchange !== null}<p>{text.servers.keyExchange(server.key_exchange)}</p>{/if}
      </details>
    </div>
    <div class="tools">
      <button
        data-do="test"
        aria-label={text.test.of(title)}
        onclick={() => test.run(draftOf(server.settings))}
      >
        {text.test.run}
      </button>
      <RowButton does="edit" label={text.servers.edit(title)} disabled={!editable} onclick={onedit} />
      <RowButton does="up" label={text.servers.up(title)} disabled={row.index === 0} onclick={() => onmove("up")} />
      <RowButton does="down" label={text.servers.down(title)} disabled={last} onclick={() => onmove("down")} />
      <RowButton does="remove" label={text.servers.remove(title)} onclick={() => (confirming = true)} />
    </div>
  </div>
  {#if server.quirk !== null}<p class="note info">{server.quirk}</p>{/if}
  {#if server.failure !== null}<p class="note bad">{server.failure}</p>{/if}
  {#if server.warning !== null}<p class="note warn">{server.warning}</p>{/if}
  {#if server.shown_pins.length > 0}
    <KeyChanged pinned={server.settings.pins} shown={server.shown_pins} {editable} {onedit} />
  {:else if server.settings.pins.length === 1}
    <p class="note info" data-backup-hint>{text.servers.backupHint}</p>
  {/if}
  {#if test.started}<TestResult {test} onclose={closeTest} />{/if}
  {#if confirming}
    <Confirm question={text.servers.removeQuestion(title)} oncancel={keep}>
      <button class="primary" data-do="confirm-remove" onclick={remove}>{text.servers.removeConfirm}</button>
    </Confirm>
  {/if}
</li>

<style>
  li {
    padding: 10px 12px 10px 16px;
  }

  li:not(:first-child) {
    border-top: 1px solid var(--line);
  }

  .line {
    display: flex;
    gap: 12px;
    align-items: center;
  }

  .words {
    flex: 1;
  }

  strong {
    margin-right: 4px;
  }

  .tools button {
    margin-right: 6px;
    padding-block: 3px;
  }

  .tools {
    display: flex;
    align-items: center;
  }
</style>

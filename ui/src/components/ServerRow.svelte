<script lang="ts">
  import { focusFirst } from "../focus";
  import { provenBy } from "../proofs";
  import { ServerTest } from "../server-test.svelte";
  import { draftOf, serverStates, titleOf, type Row } from "../servers";
  import { t } from "../text";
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
  const named = $derived({ server: title });
  const address = $derived(server.address ?? server.settings.addresses[0]);
  const details = $derived(server.state === "authenticated" ? provenBy(server.proof) : null);
  let confirming = $state(false);
  const test = new ServerTest();

  function keyExchange(algorithm: string): string {
    return t(algorithm.includes("MLKEM") ? "providers-key-exchange-post-quantum" : "providers-key-exchange", { algorithm });
  }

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
      {#if server.in_use}<span class="tag info">{t("providers-list-in-use")}</span>{/if}
      {#if row.index > 0}<span class="tag">{t("providers-list-backup")}</span>{/if}
      <details class="muted small">
        <summary>{t(serverStates[server.state])}</summary>
        <p>{[server.name, address, details].filter(Boolean).join(" · ")}</p>
        <TransportList transports={server.transports} />
        {#if server.key_exchange !== null}<p>{keyExchange(server.key_exchange)}</p>{/if}
      </details>
    </div>
    <div class="tools">
      <button
        data-do="test"
        aria-label={t("tester-run-on", named)}
        onclick={() => test.run(draftOf(server.settings))}
      >
        {t("tester-run")}
      </button>
      <RowButton does="edit" label={t("providers-list-edit", named)} disabled={!editable} onclick={onedit} />
      <RowButton does="up" label={t("providers-list-up", named)} disabled={row.index === 0} onclick={() => onmove("up")} />
      <RowButton does="down" label={t("providers-list-down", named)} disabled={last} onclick={() => onmove("down")} />
      <RowButton does="remove" label={t("providers-list-remove", named)} onclick={() => (confirming = true)} />
    </div>
  </div>
  {#if server.quirk !== null}<p class="note info">{server.quirk}</p>{/if}
  {#if server.failure !== null}<p class="note bad">{server.failure}</p>{/if}
  {#if server.warning !== null}<p class="note warn">{server.warning}</p>{/if}
  {#if server.shown_pins.length > 0}
    <KeyChanged pinned={server.settings.pins} shown={server.shown_pins} {editable} {onedit} />
  {:else if server.settings.pins.length === 1}
    <p class="note info" data-backup-hint>{t("providers-list-backup-hint")}</p>
  {/if}
  {#if test.started}<TestResult {test} onclose={closeTest} />{/if}
  {#if confirming}
    <Confirm question={t("providers-list-remove-question", named)} oncancel={keep}>
      <button class="primary" data-do="confirm-remove" onclick={remove}>{t("providers-list-remove-confirm")}</button>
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

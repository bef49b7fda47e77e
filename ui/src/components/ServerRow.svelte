<script lang="ts">
  import { focusFirst } from "../focus";
  import { titleOf, type Row } from "../servers";
  import { text } from "../text";
  import Confirm from "./Confirm.svelte";
  import RowButton from "./RowButton.svelte";
  import StateIcon from "./StateIcon.svelte";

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
  const details = $derived([text.servers.states[server.state], proof()].join(" ").trim());
  let confirming = $state(false);

  function proof(): string {
    return server.state === "authenticated" && server.proof.length > 0 ? text.servers.proof(server.proof) : "";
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
    <StateIcon look={server.state} size={22} />
    <div class="words">
      <strong>{title}</strong>
      {#if server.in_use}<span class="tag info">{text.servers.inUse}</span>{/if}
      <p class="muted small">{server.name !== null && address ? `${details} · ${address}` : details}</p>
    </div>
    <div class="tools">
      <RowButton does="edit" label={text.servers.edit(title)} disabled={!editable} onclick={onedit} />
      <RowButton does="up" label={text.servers.up(title)} disabled={row.index === 0} onclick={() => onmove("up")} />
      <RowButton does="down" label={text.servers.down(title)} disabled={last} onclick={() => onmove("down")} />
      <RowButton does="remove" label={text.servers.remove(title)} onclick={() => (confirming = true)} />
    </div>
  </div>
  {#if server.failure !== null}<p class="note bad">{server.failure}</p>{/if}
  {#if server.warning !== null}<p class="note warn">{server.warning}</p>{/if}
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

  .tools {
    display: flex;
  }
</style>

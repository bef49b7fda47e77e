<script lang="ts">
  import { focusFirst } from "../focus";
  import { Sender } from "../forwarder.svelte";
  import { shortNote } from "../presets";
  import { aimedAt, draftOf, rowsOf, type Row } from "../servers";
  import { t } from "../text";
  import type { Preset, ServerStatus } from "../types";
  import Refused from "./Refused.svelte";
  import ServerForm from "./ServerForm.svelte";
  import ServerRow from "./ServerRow.svelte";

  const { servers, presets }: { servers: ServerStatus[]; presets: Preset[] } = $props();
  const rows = $derived(rowsOf(servers));
  const sender = new Sender();

  /** The open form, with the row it was opened on. It stands outside the list, so no status can unmount it. */
  let form = $state.raw<{ row?: Row } | null>(null);
  /** Where the edited server is now, found by its settings. */
  const editedIndex = $derived(rows.find((row) => row.key === form?.row?.key)?.index);

  function closeForm() {
    const index = editedIndex ?? form?.row?.index;
    form = null;
    void focusFirst(`[data-server="${index}"] [data-do=edit]`, "#add-server");
  }

  async function move({ index, server }: Row, direction: "up" | "down") {
    const to = direction === "up" ? index - 1 : index + 1;
    const edit = aimedAt(server, { edit: "move_server", index, to });
    if (sender.busy || !(await sender.send({ command: "edit", ...edit }))) return;
    await focusFirst(`[data-server="${to}"] [data-do=${direction}]:enabled`, `[data-server="${to}"] button:enabled`);
  }

  function addBackup(menu: HTMLSelectElement) {
    const preset = presets.find(({ id }) => id === menu.value);
    menu.value = "";
    if (preset) void sender.send({ command: "edit", edit: "add_server", server: draftOf(preset.server) });
  }

  async function remove({ index, server }: Row) {
    const edit = aimedAt(server, { edit: "remove_server", index });
    if (sender.busy || !(await sender.send({ command: "edit", ...edit }))) return;
    await focusFirst("#add-server:enabled", "#server-name");
  }
</script>

<section class="stack" aria-labelledby="servers-heading">
  <header class="spread">
    <h2 id="servers-heading">{t("providers-list-heading")}</h2>
    <div class="buttons">
      <div class="menu" data-label={t("providers-list-add-backup")}>
        <select id="add-backup" aria-label={t("providers-list-add-backup")} onchange={(event) => addBackup(event.currentTarget)}>
          <option value="">{t("providers-list-add-backup")}</option>
          {#each presets.filter(({ id }) => servers.every(({ preset }) => preset !== id)) as offered (offered.id)}
            <option value={offered.id}>{offered.title} · {shortNote(offered)}</option>
          {/each}
        </select>
      </div>
      <button id="add-server" disabled={form !== null} onclick={() => (form = {})}>{t("providers-list-add")}</button>
    </div>
  </header>
  <Refused refusal={sender.refusal} />
  {#if rows.length > 0}
    <ol class="card">
      {#each rows as row (row.key)}
        <ServerRow
          {row}
          last={row.index === rows.length - 1}
          editable={form === null}
          onedit={() => (form = { row })}
          onmove={(direction) => move(row, direction)}
          onremove={() => remove(row)}
        />
      {/each}
    </ol>
  {:else if !form}
    <div class="card empty">
      <strong>{t("providers-list-empty")}</strong>
      <p class="muted">{t("providers-list-empty-hint")}</p>
    </div>
  {/if}
  {#if form}
    <ServerForm original={form.row?.server} index={editedIndex} onclose={closeForm} />
  {/if}
</section>

<style>
  .menu {
    position: relative;
  }

  /* A select is as wide as its longest option, but this one only ever shows its first. */
  .menu::before {
    content: attr(data-label);
    display: block;
    padding: 6px 15px;
    font-weight: 500;
    visibility: hidden;
  }

  select {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    padding: 5px 12px;
    border-color: var(--line);
    appearance: none;
    font-weight: 500;
  }
</style>

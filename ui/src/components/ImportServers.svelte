<script lang="ts">
  import { backend } from "../backend";
  import { bytesOf } from "../files";
  import { focusFirst } from "../focus";
  import { Sender } from "../forwarder.svelte";
  import { labelOf } from "../servers";
  import { Task } from "../task.svelte";
  import { t } from "../text";
  import type { Import, ServerDraft, ServerStatus } from "../types";
  import Refused from "./Refused.svelte";

  /** A longer list is a catalogue, from which the user picks. */
  const MOST_TICKED = 8;

  const { first }: { first: ServerStatus | undefined } = $props();
  const reader = new Task();
  const sender = new Sender();
  let found = $state.raw<(Import & { file: string }) | null>(null);
  let ticked = $state<number[]>([]);
  let done = $state(false);
  /** The server that was first, and still is. */
  let ahead = $state<string | undefined>();

  async function read(input: HTMLInputElement) {
    const file = input.files?.[0];
    if (!file) return;
    found = sender.refusal = null;
    done = false;
    await reader.run(async () => {
      found = { ...(await backend.readImport(await bytesOf(file, t("providers-import-too-large")))), file: file.name };
      ticked = found.servers.length > MOST_TICKED ? [] : found.servers.map((_, index) => index);
    });
    // Otherwise choosing the same file again would fire no event.
    input.value = "";
    await focusFirst("#import-result");
  }

  function close() {
    found = null;
    void focusFirst("#import-file");
  }

  async function confirm(servers: ServerDraft[]) {
    if (sender.busy) return;
    ahead = first?.title;
    const chosen = servers.filter((_, index) => ticked.includes(index));
    done = await sender.send({ command: "edit", edit: "add_servers", servers: chosen });
    if (done) close();
  }
</script>

<section class="stack" aria-labelledby="import-heading">
  <div>
    <h2 id="import-heading">{t("providers-import-heading")}</h2>
    <label class="muted small" for="import-file">{t("providers-import-label")}</label>
  </div>
  <input id="import-file" type="file" onchange={(event) => read(event.currentTarget)} />
  <Refused refusal={reader.refusal} />
  {#if done}
    <p id="import-done" class="note info" role="status">
      {ahead === undefined ? t("providers-import-done") : t("providers-import-done-as-backups", { server: ahead })}
    </p>
  {/if}
  {#if found}
    {@const { servers, left_out, file, format } = found}
    <div id="import-result" class="card padded stack" role="group" aria-labelledby="import-found" tabindex="-1">
      <h3 id="import-found">{t("providers-import-found", { count: servers.length, path: file, program: format })}</h3>
      <ul class="stack found">
        {#each servers as server, index (index)}
          <li>
            <label><input type="checkbox" data-import={index} value={index} bind:group={ticked} /> {labelOf(server)}</label>
            {#if server.name && server.addresses.length > 0}<p class="muted small">{server.addresses.join(", ")}</p>{/if}
            {#if server.url && server.url !== labelOf(server)}<p class="muted small">{server.url}</p>{/if}
            {#each server.pins as pin, index (index)}<p class="muted"><code>{pin}</code></p>{/each}
          </li>
        {/each}
      </ul>
      {#if left_out.length > 0}
        <strong>{t("providers-import-left-out")}</strong>
        <ul class="note warn stack">
          {#each left_out as reason, index (index)}<li>{reason}</li>{/each}
        </ul>
      {/if}
      <p class="muted small">{t("providers-import-profile")}</p>
      <Refused refusal={sender.refusal} />
      <div class="buttons">
        {#if servers.length > 0}
          <button id="confirm-import" class="primary" disabled={ticked.length === 0} onclick={() => confirm(servers)}>
            {t("providers-import-confirm", { count: ticked.length })}
          </button>
        {/if}
        <button id="cancel-import" onclick={close}>{t("button-cancel")}</button>
      </div>
    </div>
  {/if}
</section>

<style>
  .found {
    max-height: 20em;
    overflow-y: auto;
  }

  input {
    justify-self: start;
  }
</style>

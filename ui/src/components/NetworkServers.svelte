<script lang="ts">
  import { backend } from "../backend";
  import { forwarder } from "../forwarder.svelte";
  import { draftOf, labelOf } from "../servers";
  import { Task } from "../task.svelte";
  import { t } from "../text";
  import type { KnownNetwork, ServerDraft } from "../types";
  import OwnServerField from "./OwnServerField.svelte";
  import Refused from "./Refused.svelte";

  const { network }: { network: KnownNetwork } = $props();
  const id = $props.id();
  const task = new Task();
  const own = $derived((network.servers ?? []).map(draftOf));
  let pasted = $state("");
  let fallBack = $derived(network.fall_back ?? false);

  async function save(servers: ServerDraft[]) {
    const fall_back = fallBack;
    // A network that was not saved yet keeps the name that it is shown by.
    await forwarder.insist({ command: "edit", edit: "set_network", network });
    await forwarder.insist({ command: "edit", edit: "set_network_servers", id: network.id, servers, fall_back });
    pasted = "";
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    void task.run(async () => save(pasted.trim() === "" ? own : [...own, await backend.pasteServer(pasted)]));
  }
</script>

<details data-own-servers>
  <summary class="small">
    {own.length > 0 ? t("networks-own-servers", { server: own.map(labelOf).join(", ") }) : t("networks-usual-servers")}
  </summary>
  <form class="stack" onsubmit={submit}>
    <OwnServerField {id} label={t("networks-add-server")} bind:server={pasted} bind:fallBack />
    <Refused refusal={task.refusal} />
    <div class="buttons">
      <button type="submit" data-do="save-servers">{t("networks-save-servers")}</button>
      {#if own.length > 0}
        <button type="button" data-do="usual" onclick={() => task.run(() => save([]))}>{t("networks-use-usual")}</button>
      {/if}
    </div>
  </form>
</details>

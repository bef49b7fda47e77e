<script lang="ts">
  import { backend } from "../backend";
  import { forwarder } from "../forwarder.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../text";
  import type { AccountProvider } from "../types";
  import Refused from "./Refused.svelte";

  const { provider, chosen }: { provider: AccountProvider; chosen: boolean } = $props();
  const task = new Task();
  let account = $state("");

  function use(event: SubmitEvent) {
    event.preventDefault();
    void task.run(async () => {
      // People also paste the whole address from the provider's page.
      const server = await backend.pasteServer(account.includes(provider.host) ? account : `${provider.id}:${account}`);
      await forwarder.insist({ command: "edit", edit: "choose_server", server });
      account = "";
    });
  }
</script>

<strong>{provider.title}</strong>
<form class="stack" data-account={provider.id} onsubmit={use}>
  <div class="buttons">
    <input
      type="text"
      spellcheck="false"
      autocomplete="off"
      placeholder={t("providers-account")}
      aria-label={t("providers-account-of", { server: provider.title })}
      bind:value={account}
    />
    <button type="submit">{t("providers-use")}</button>
    {#if chosen}<span class="tag info">{t("providers-chosen")}</span>{/if}
  </div>
  <Refused refusal={task.refusal} />
</form>

<style>
  input,
  button {
    padding: 3px 9px;
    font-size: 0.92rem;
  }
</style>

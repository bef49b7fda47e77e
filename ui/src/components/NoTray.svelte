<script lang="ts">
  import { onMount } from "svelte";
  import { backend } from "../backend";
  import { desktop } from "../desktop.svelte";
  import { Task } from "../task.svelte";
  import { t } from "../text";
  import Banner from "./Banner.svelte";
  import Refused from "./Refused.svelte";

  const task = new Task();
  const canTurnOn = $derived(desktop.facts?.can_turn_tray_on ?? false);
  const message = $derived(canTurnOn ? t("banner-no-tray-off") : t("banner-no-tray-message"));

  onMount(() => void backend.shownNoTray());
</script>

<Banner kind="no_tray" tone="info" title={t("banner-no-tray-title")} {message}>
  <div class="buttons">
    {#if canTurnOn}
      <button data-do="accept" class="primary" onclick={() => task.run(backend.turnTrayOn)}>
        {t("banner-no-tray-turn-on")}
      </button>
    {/if}
    <button data-do="dismiss" onclick={() => (desktop.explainsNoTray = false)}>{t("button-got-it")}</button>
  </div>
  <Refused refusal={task.refusal} />
</Banner>

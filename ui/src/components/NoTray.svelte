<script lang="ts">
  import { onMount } from "svelte";
  import { backend } from "../backend";
  import { desktop } from "../desktop.svelte";
  import { t } from "../text";
  import Banner from "./Banner.svelte";

  onMount(() => void backend.shownNoTray());
</script>

<Banner kind="no_tray" tone="info" title={t("banner-no-tray-title")} message={t("banner-no-tray-message")}>
  <p><button data-do="dismiss" onclick={() => (desktop.explainsNoTray = false)}>{t("button-got-it")}</button></p>
</Banner>

<script lang="ts">
  import { onMount } from "svelte";
  import { backend } from "../backend";
  import { desktop } from "../desktop.svelte";
  import { text } from "../text";
  import Banner from "./Banner.svelte";

  onMount(() => void backend.shownNoTray());
</script>

<Banner kind="no_tray" tone="info" title={text.noTray.title} message={text.noTray.message}>
  <p><button data-do="dismiss" onclick={() => (desktop.explainsNoTray = false)}>{text.cover.dismiss}</button></p>
</Banner>

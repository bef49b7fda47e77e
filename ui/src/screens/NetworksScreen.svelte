<script lang="ts">
  import ExceptionList from "../components/ExceptionList.svelte";
  import NetworkCard from "../components/NetworkCard.svelte";
  import ProfilePicker from "../components/ProfilePicker.svelte";
  import { keyed } from "../keys";
  import { listed } from "../networks";
  import { t } from "../text";
  import type { Status } from "../types";

  const { status }: { status: Status } = $props();
  const networks = $derived(keyed(listed(status), (network) => network.id));
</script>

<ProfilePicker profile={status.default_profile} />
<section class="stack" aria-labelledby="networks-heading">
  <h2 id="networks-heading">{t("networks-heading")}</h2>
  {#if networks.length > 0}
    <ul class="stack">
      {#each networks as { key, item: network } (key)}<NetworkCard {network} {status} />{/each}
    </ul>
  {:else}
    <p class="muted">{t("networks-empty")}</p>
  {/if}
</section>
<ExceptionList {status} />

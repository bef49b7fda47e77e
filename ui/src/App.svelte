<script lang="ts">
  import { onMount } from "svelte";
  import AlertBanner from "./components/AlertBanner.svelte";
  import Banner from "./components/Banner.svelte";
  import ExceptionList from "./components/ExceptionList.svelte";
  import OfferBanner from "./components/OfferBanner.svelte";
  import ProfilePicker from "./components/ProfilePicker.svelte";
  import ServerList from "./components/ServerList.svelte";
  import StartError from "./components/StartError.svelte";
  import StateCard from "./components/StateCard.svelte";
  import { forwarder } from "./forwarder.svelte";
  import { keyed } from "./keys";
  import { text } from "./text";

  const status = $derived(forwarder.status);

  onMount(() => void forwarder.connect());
</script>

<main class="stack" class:centred={!status}>
  {#if status}
    <div class="stack">
      <StateCard {status} />
      {#each keyed(status.alerts, (alert) => alert.kind) as { key, item: alert } (key)}
        <AlertBanner {alert} {status} />
      {/each}
      {#if status.settings_error !== null}
        <Banner kind="settings_error" tone="warn" title={text.alerts.settingsTitle} message={status.settings_error}>
          <p>{text.alerts.settingsEffect}</p>
        </Banner>
      {/if}
      {#each keyed(status.offers, (offer) => JSON.stringify(offer.route)) as { key, item: offer } (key)}
        <OfferBanner {offer} />
      {/each}
    </div>
    <ProfilePicker profile={status.profile} />
    <ServerList servers={status.servers} />
    <ExceptionList {status} />
  {:else if forwarder.startError !== null}
    <StartError message={forwarder.startError} />
  {:else}
    <p class="muted" role="status">{text.start.waiting}</p>
  {/if}
</main>

<style>
  main {
    gap: 20px;
    max-width: 820px;
    margin: 0 auto;
    padding: 20px;
  }

  .centred {
    min-height: 100vh;
    place-items: center;
  }
</style>

<!-- What must be seen on every screen. -->
<script lang="ts">
  import { keyed } from "../keys";
  import { text } from "../text";
  import type { Status } from "../types";
  import AlertBanner from "./AlertBanner.svelte";
  import Banner from "./Banner.svelte";
  import DesignatedBanner from "./DesignatedBanner.svelte";
  import OfferCard from "./OfferCard.svelte";

  const { status }: { status: Status } = $props();
</script>

{#each keyed(status.alerts, (alert) => alert.kind) as { key, item: alert } (key)}
  <AlertBanner {alert} {status} />
{/each}
{#if status.settings_error !== null}
  <Banner kind="settings_error" tone="warn" title={text.alerts.settingsTitle} message={status.settings_error}>
    <p>{text.alerts.settingsEffect}</p>
  </Banner>
{/if}
{#each keyed(status.offers, (offer) => JSON.stringify(offer.route)) as { key, item: offer } (key)}
  <OfferCard
    data-offer={offer.route.suffix}
    message={offer.message}
    answers={[
      { name: "accept", label: text.exceptions.add, command: { command: "edit", edit: "add_route", route: offer.route } },
    ]}
  />
{/each}
{#if status.designated}<DesignatedBanner server={status.designated} />{/if}

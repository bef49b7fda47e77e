<script lang="ts">
  import { text } from "../text";
  import type { Offer } from "../types";
  import OfferCard from "./OfferCard.svelte";

  const { offer }: { offer: Offer } = $props();
</script>

<OfferCard
  data-offer={offer.route.suffix}
  message={offer.message}
  answers={[
    { name: "accept", label: text.exceptions.allow, command: { command: "edit", edit: "add_route", route: offer.route } },
    { name: "dismiss", label: text.exceptions.dismiss, command: { command: "dismiss_offer", suffix: offer.route.suffix } },
  ]}
/>

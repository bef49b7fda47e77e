<script lang="ts">
  import { t } from "../text";
  import type { Offer } from "../types";
  import OfferCard from "./OfferCard.svelte";

  const { offer }: { offer: Offer } = $props();
</script>

<OfferCard
  data-offer={offer.route.suffix}
  message={offer.message}
  answers={[
    { name: "accept", label: t("button-allow"), command: { command: "edit", edit: "add_route", route: offer.route } },
    { name: "dismiss", label: t("button-dismiss"), command: { command: "dismiss_offer", suffix: offer.route.suffix } },
  ]}
/>

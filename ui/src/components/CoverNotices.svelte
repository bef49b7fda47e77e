<script lang="ts">
  import { setCover } from "../cover";
  import { forwarder } from "../forwarder.svelte";
  import { text } from "../text";
  import type { Cover } from "../types";
  import Banner from "./Banner.svelte";
  import OfferCard from "./OfferCard.svelte";

  const { cover }: { cover: Cover } = $props();
  const dismiss = () => forwarder.send({ command: "dismiss_while_away" });
</script>

{#if cover.while_away !== null}
  <Banner kind="while_away" tone="warn" title={text.cover.awayTitle} message={cover.while_away}>
    <div class="buttons"><button data-do="dismiss" onclick={dismiss}>{text.cover.dismiss}</button></div>
  </Banner>
{/if}
{#if cover.offer}
  <OfferCard
    id="cover-offer"
    message={cover.seen_around ? `${text.cover.seen} ${text.cover.offer}` : text.cover.offer}
    answers={[
      { name: "accept", label: text.cover.accept, command: setCover(true, true) },
      { name: "decline", label: text.cover.decline, command: setCover(false, false) },
    ]}
  />
{:else if cover.seen_around}
  <OfferCard
    id="seen-around"
    message={text.cover.seen}
    answers={[{ name: "accept", label: text.cover.catchIt, command: setCover(true, null) }]}
  />
{/if}

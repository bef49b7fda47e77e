<script lang="ts">
  import { Sender } from "../forwarder.svelte";
  import { text } from "../text";
  import type { Offer } from "../types";
  import Refused from "./Refused.svelte";

  const { offer }: { offer: Offer } = $props();
  const id = $props.id();
  const sender = new Sender();

  function accept() {
    if (!sender.busy) void sender.send({ command: "edit", edit: "add_route", route: offer.route });
  }
</script>

<div class="card stack" role="status" data-offer={offer.route.suffix}>
  <p {id}>{offer.message}</p>
  <div class="buttons">
    <button data-do="accept" aria-describedby={id} onclick={accept}>{text.exceptions.add}</button>
  </div>
  <Refused refusal={sender.refusal} />
</div>

<style>
  .card {
    padding: 12px 18px;
    background: var(--accent-wash);
  }
</style>

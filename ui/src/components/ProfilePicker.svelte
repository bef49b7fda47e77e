<script lang="ts">
  import { Sender } from "../forwarder.svelte";
  import { profileChoices } from "../profiles";
  import type { Profile } from "../types";
  import Choices from "./Choices.svelte";
  import Refused from "./Refused.svelte";

  /** `name` says which profile it sets: the one in force, or the default. */
  type Props = { name: "profile" | "default"; heading: string; note: string | null; profile: Profile };
  const { name, heading, note, profile }: Props = $props();
  const sender = new Sender();
  const edit = $derived(name === "default" ? "set_default_profile" : "set_profile");
</script>

<section class="stack">
  <div>
    <h2 id="{name}-heading">{heading}</h2>
    {#if note !== null}<p id="{name}-note" class="muted small">{note}</p>{/if}
  </div>
  <Choices
    {name}
    labelledby="{name}-heading"
    choices={profileChoices}
    chosen={profile}
    onchoose={(profile) => sender.send({ command: "edit", edit, profile })}
  />
  <Refused refusal={sender.refusal} />
</section>

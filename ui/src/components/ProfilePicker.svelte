<!-- The profile for networks that have none of their own. -->
<script lang="ts">
  import { Sender } from "../forwarder.svelte";
  import { profileChoices } from "../profiles";
  import { t } from "../text";
  import type { Profile } from "../types";
  import Choices from "./Choices.svelte";
  import Refused from "./Refused.svelte";

  const { profile }: { profile: Profile } = $props();
  const sender = new Sender();
</script>

<section class="stack">
  <div>
    <h2 id="default-heading">{t("networks-default-heading")}</h2>
    <p class="muted small">{t("networks-default-note")}</p>
  </div>
  <Choices
    name="default"
    labelledby="default-heading"
    choices={profileChoices()}
    chosen={profile}
    onchoose={(profile) => sender.send({ command: "edit", edit: "set_default_profile", profile })}
  />
  <Refused refusal={sender.refusal} />
</section>

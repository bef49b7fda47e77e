<script lang="ts">
  import Countdown from "../components/Countdown.svelte";
  import CoverNotices from "../components/CoverNotices.svelte";
  import NoTray from "../components/NoTray.svelte";
  import PathPicture from "../components/PathPicture.svelte";
  import Plot from "../components/Plot.svelte";
  import ProfilePicker from "../components/ProfilePicker.svelte";
  import ProtectSwitch from "../components/ProtectSwitch.svelte";
  import Refused from "../components/Refused.svelte";
  import Timeline from "../components/Timeline.svelte";
  import { LiveHistory } from "../history.svelte";
  import { knownHere, nameHere } from "../networks";
  import { text } from "../text";
  import type { Status } from "../types";

  const { status }: { status: Status } = $props();
  // A system that was pointed at DoTray by hand is covered, though the helper has no part in it.
  const coverage = $derived.by(() => {
    if (status.outlook === "unprotected") return "off";
    if (status.system === "on" && status.cover.catching) return "catching";
    return status.system === "off" && status.outlook !== "offline" ? "byHand" : status.system;
  });
  const history = new LiveHistory();
  const note = $derived(
    knownHere(status)?.profile ? text.profile.networksOwn(nameHere(status) ?? text.networks.thisOne) : null,
  );
</script>

<NoTray />
<CoverNotices cover={status.cover} />
<PathPicture {status} />
<div class="card padded stack">
  <ProtectSwitch {status} />
  <dl class="facts small">
    <dt>{text.card.listen}</dt>
    <dd><code>{status.listen.join(", ")}</code></dd>
    <dt>{text.card.coverage}</dt>
    <dd>{text.card.system[coverage]}</dd>
    {#if status.login_expires_at !== null}
      <dt>{text.card.login}</dt>
      <dd><Countdown until={status.login_expires_at} lead={text.card.loginLeft} over={text.card.loginOver} /></dd>
    {/if}
  </dl>
</div>
<ProfilePicker name="profile" heading={text.profile.heading} {note} profile={status.profile} />
<Refused refusal={history.refusal} />
<Plot seconds={history.current?.seconds ?? []} />
<Timeline changes={history.current?.timeline ?? []} />

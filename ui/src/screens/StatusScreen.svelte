<script lang="ts">
  import Browsers from "../components/Browsers.svelte";
  import Choices from "../components/Choices.svelte";
  import Details from "../components/Details.svelte";
  import PathPicture from "../components/PathPicture.svelte";
  import Protection from "../components/Protection.svelte";
  import Refused from "../components/Refused.svelte";
  import { Sender } from "../forwarder.svelte";
  import { goTo } from "../navigation.svelte";
  import { knownHere } from "../networks";
  import { profileChoices } from "../profiles";
  import { t, type PlainId } from "../text";
  import type { Profile, Status } from "../types";

  const gists: Record<Profile, PlainId> = {
    strict: "profile-gist-strict",
    opportunistic: "profile-gist-opportunistic",
  };

  const { status }: { status: Status } = $props();
  const sender = new Sender();
  const provider = $derived.by(() => {
    if (status.holder !== null) return status.servers[0]?.title ?? t("card-no-provider");
    const isNetworks = status.state === "clear" || status.provider === null;
    if (status.via !== null && isNetworks) return t("card-network-server", { server: status.via });
    return status.provider ?? t("card-no-provider");
  });
  const profileNote = $derived(knownHere(status)?.profile ? t("profile-networks-own") : t(gists[status.profile]));
</script>

{#if status.outlook !== "unprotected"}<Browsers />{/if}
{#if status.holder !== null}<p class="card padded">{t("card-holder", { user: status.holder })}</p>{/if}
<div class="card rows">
  <Protection {status} />
  <div class="spread">
    <p>
      <span class="muted">{t("card-provider")}</span>
      <strong id="provider">{provider}</strong>
      {#if status.network_servers.length > 0}<span class="muted small">{t("card-on-this-network")}</span>{/if}
    </p>
    <button id="change-provider" onclick={() => goTo("servers")}>{t("card-change-provider")}</button>
  </div>
  <div class="spread">
    <p><span id="profile-heading" class="muted">{t("profile-heading")}</span> <span class="small">{profileNote}</span></p>
    <Choices
      compact
      name="profile"
      labelledby="profile-heading"
      choices={profileChoices()}
      chosen={status.profile}
      onchoose={(profile) => sender.send({ command: "edit", edit: "set_profile", profile })}
    />
  </div>
</div>
<Refused refusal={sender.refusal} />
{#if status.holder === null}<PathPicture {status} />{/if}
<Details {status} />

<style>
  .rows > :global(*) {
    align-content: center;
    min-height: 46px;
    padding: 6px 16px;
  }

  .rows > :global(* + *) {
    border-top: 1px solid var(--line);
  }

  p > .muted:first-child {
    display: inline-block;
    min-width: 4.8em;
  }
</style>

<script lang="ts">
  import { destination } from "../exceptions";
  import { focusFirst } from "../focus";
  import { Sender } from "../forwarder.svelte";
  import { profileChoices } from "../profiles";
  import { t, type PlainId } from "../text";
  import type { KnownNetwork, Profile, Status } from "../types";
  import Confirm from "./Confirm.svelte";
  import Icon from "./Icon.svelte";
  import NetworkServers from "./NetworkServers.svelte";
  import Refused from "./Refused.svelte";

  const defaults: Record<Profile, PlainId> = {
    strict: "networks-default-strict",
    opportunistic: "networks-default-opportunistic",
  };

  const { network, status }: { network: KnownNetwork; status: Status } = $props();
  const id = $props.id();
  const sender = new Sender();

  /** What the user changed, kept apart so that a new status does not wipe it. */
  let changes = $state<{ name?: string; profile?: Profile | "" }>({});
  let confirming = $state(false);
  let saved = $state(false);

  const name = $derived(changes.name ?? network.name);
  const profile = $derived(changes.profile ?? network.profile ?? "");
  const known = $derived(status.networks.some(({ id }) => id === network.id));
  const routes = $derived(status.exceptions.filter((exception) => exception.network === network.id));

  function change(more: typeof changes) {
    changes = { ...changes, ...more };
    confirming = saved = false;
  }

  function submit() {
    if (profile === "opportunistic" && status.default_profile === "strict") confirming = true;
    else void save();
  }

  function closeQuestion() {
    confirming = false;
    void focusFirst(`#${id}-save`);
  }

  async function save() {
    if (sender.busy) return;
    if (confirming) closeQuestion();
    const edited = { id: network.id, name: name.trim(), profile: profile || null };
    saved = await sender.send({ command: "edit", edit: "set_network", network: edited });
    if (saved) changes = {};
  }

  async function forget() {
    if (sender.busy || !(await sender.send({ command: "edit", edit: "forget_network", id: network.id }))) return;
    changes = {};
    confirming = saved = false;
    await focusFirst("[data-network] [data-do=save]", "h1");
  }
</script>

<li class="card padded stack" data-network={network.id} data-known={known}>
  <div class="buttons">
    <Icon shape="networks" />
    <h3 {id}>{network.name || t("networks-unnamed")}</h3>
    {#if network.id === status.network}<span class="tag info">{t("networks-current")}</span>{/if}
    {#if !known}<span class="tag">{t("networks-unsaved")}</span>{/if}
  </div>
  <code class="muted">{network.id}</code>
  <form
    class="stack"
    onsubmit={(event) => {
      event.preventDefault();
      submit();
    }}
  >
    <div class="fields" role="group" aria-labelledby={id}>
      <label for="{id}-name" class="small">{t("networks-name")}</label>
      <input
        id="{id}-name"
        type="text"
        data-field="name"
        autocomplete="off"
        bind:value={() => name, (name) => change({ name })}
      />
      <label for="{id}-profile" class="small">{t("networks-profile")}</label>
      <div class="select">
        <select id="{id}-profile" data-field="profile" bind:value={() => profile, (profile) => change({ profile })}>
          <option value="">{t(defaults[status.default_profile])}</option>
          {#each profileChoices() as { value, title } (value)}<option {value}>{title}</option>{/each}
        </select>
        <span><Icon shape="expand" /></span>
      </div>
    </div>
    {#if routes.length > 0}
      <p class="muted small">{t("networks-routes")}</p>
      <ul class="small">
        {#each routes as { suffix, to }, index (index)}
          <li data-route={suffix}>
            <strong>{suffix === "." ? t("exceptions-all-names") : suffix}</strong> · {destination(to)}
          </li>
        {/each}
      </ul>
    {/if}
    <div class="buttons">
      <button id="{id}-save" type="submit" data-do="save" aria-describedby={id}>{t("networks-save")}</button>
      {#if known}
        <button type="button" data-do="forget" aria-describedby={id} onclick={forget}>
          {routes.length > 0 ? t("networks-forget-with-routes") : t("networks-forget")}
        </button>
      {/if}
      <span class="muted small" role="status">{saved ? t("networks-saved") : ""}</span>
    </div>
  </form>
  <NetworkServers {network} />
  {#if confirming}
    <Confirm question={t("networks-loosen-warning")} oncancel={closeQuestion}>
      <button id="confirm-loosen" class="primary" onclick={save}>{t("networks-loosen-confirm")}</button>
    </Confirm>
  {/if}
  <Refused refusal={sender.refusal} />
</li>

<style>
  code {
    margin-top: -6px;
    font-size: 0.85rem;
  }

  .fields {
    display: grid;
    grid-auto-flow: column;
    grid-template: auto auto / minmax(7em, 1fr) auto;
    gap: 2px 12px;
  }

  .select {
    position: relative;
  }

  /* WebKitGTK paints a native select in the desktop's colours, whatever the page's theme. */
  select {
    width: 100%;
    height: 100%;
    padding-right: 30px;
    appearance: none;
  }

  .select span {
    position: absolute;
    top: calc(50% - 8px);
    right: 9px;
    pointer-events: none;
  }
</style>

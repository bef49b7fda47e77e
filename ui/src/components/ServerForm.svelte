<script lang="ts">
  import { onMount, untrack } from "svelte";
  import { focusFirst } from "../focus";
  import { Sender } from "../forwarder.svelte";
  import { draftFrom, titleOf, typedFrom, type Typed } from "../servers";
  import { text } from "../text";
  import type { Edit, ServerStatus } from "../types";
  import CertificatePins from "./CertificatePins.svelte";
  import FormField from "./FormField.svelte";
  import PresetPicker from "./PresetPicker.svelte";
  import Refused from "./Refused.svelte";

  type Props = {
    /** The server as it was when the form opened; absent for a new one. */
    original: ServerStatus | undefined;
    /** Its place in the list now; absent once it is no longer there. */
    index: number | undefined;
    onclose: () => void;
  };
  const { original, index, onclose }: Props = $props();

  const sender = new Sender();
  let typed = $state(untrack(() => typedFrom(original?.settings)));
  let element: HTMLFormElement;

  const errors = $derived(sender.refusal?.fields ?? []);
  // The form's own save also takes the old server out of the list, just before the form closes.
  const gone = $derived(original !== undefined && index === undefined && !sender.busy);

  onMount(async () => {
    await focusFirst("#server-name");
    element.scrollIntoView({ block: "start" });
  });

  function fill(next: Typed) {
    typed = next;
    sender.refusal = null;
  }

  async function save(event: SubmitEvent) {
    event.preventDefault();
    if (sender.busy) return;
    const server = draftFrom(typed);
    const edit: Edit = index === undefined ? { edit: "add_server", server } : { edit: "replace_server", index, server };
    if (await sender.send({ command: "edit", ...edit })) onclose();
    else await focusFirst("form [aria-invalid=true]");
  }
</script>

<form class="card stack" aria-labelledby="form-heading" onsubmit={save} bind:this={element}>
  <h3 id="form-heading">{original ? text.servers.edit(titleOf(original)) : text.form.addHeading}</h3>
  {#if !original}<PresetPicker {typed} onfill={fill} />{/if}
  <FormField field="name" bind:value={typed.name} {errors} />
  <FormField field="addresses" bind:value={typed.addresses} {errors} />
  <FormField field="pins" bind:value={typed.pins} {errors} />
  <CertificatePins bind:pins={typed.pins} named={typed.name.trim() !== ""} />
  {#if gone}<p id="server-gone" class="note warn" role="alert">{text.form.gone}</p>{/if}
  {#if errors.length === 0}<Refused refusal={sender.refusal} />{/if}
  <div class="buttons">
    <button id="save-server" class="primary" type="submit">{gone ? text.form.saveAsNew : text.form.save}</button>
    <button id="cancel-server" type="button" onclick={onclose}>{text.cancel}</button>
  </div>
</form>

<style>
  form {
    gap: 12px;
    padding: 16px 18px;
    scroll-margin: 12px;
  }
</style>

<script lang="ts">
  import { onMount, untrack } from "svelte";
  import { focusFirst } from "../focus";
  import { Sender } from "../forwarder.svelte";
  import { ServerTest } from "../server-test.svelte";
  import { aimedAt, draftFrom, linesOf, titleOf, typedFrom, type Typed } from "../servers";
  import { t } from "../text";
  import type { Edit, Pin, ServerStatus } from "../types";
  import CertificatePins from "./CertificatePins.svelte";
  import FormField from "./FormField.svelte";
  import PasteServer from "./PasteServer.svelte";
  import Refused from "./Refused.svelte";
  import TestResult from "./TestResult.svelte";
  import TransportFields from "./TransportFields.svelte";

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
  const test = new ServerTest();
  /** From every file and test so far, so that the warning outlasts the next one. */
  let issuers = $state.raw<Pin[]>([]);

  const errors = $derived((sender.refusal ?? test.refusal)?.fields ?? []);
  const pinned = $derived(linesOf(typed.pins));
  const admitsTooMany = $derived(typed.name.trim() === "" && issuers.some((pin) => pinned.includes(pin)));
  // The form's own save also takes the old server out of the list, just before the form closes.
  const gone = $derived(original !== undefined && index === undefined && !sender.busy);

  onMount(async () => {
    await focusFirst("#server-name");
    element.scrollIntoView({ block: "start" });
    // In a low window that leaves the focused field out of sight.
    document.activeElement?.scrollIntoView({ block: "nearest" });
  });

  function fill(next: Typed) {
    typed = next;
    sender.refusal = null;
    test.clear();
  }

  function takePin(pin: Pin, issuer: boolean) {
    if (issuer) issuers = [...issuers, pin];
    if (!pinned.includes(pin)) typed.pins = [...pinned, pin].join("\n");
  }

  async function runTest() {
    sender.refusal = null;
    await test.run(draftFrom(typed));
    if (test.refusal) await focusFirst("form [aria-invalid=true]");
  }

  async function save(event: SubmitEvent) {
    event.preventDefault();
    if (sender.busy) return;
    const server = draftFrom(typed);
    const isChoice = !original && event.submitter?.id !== "save-backup";
    const edit: Edit =
      !original || index === undefined
        ? { edit: isChoice ? "choose_server" : "add_server", server }
        : aimedAt(original, { edit: "replace_server", index, server });
    if (await sender.send({ command: "edit", ...edit })) onclose();
    else await focusFirst("form [aria-invalid=true]");
  }
</script>

<form class="card stack" aria-labelledby="form-heading" onsubmit={save} bind:this={element}>
  <h3 id="form-heading">{original ? t("providers-list-edit", { server: titleOf(original) }) : t("form-add-heading")}</h3>
  <PasteServer onfill={fill} />
  <FormField field="name" bind:value={typed.name} {errors} />
  <FormField field="addresses" bind:value={typed.addresses} {errors} />
  <FormField field="pins" bind:value={typed.pins} {errors} />
  <CertificatePins bind:pins={typed.pins} onissuers={(pins) => (issuers = [...issuers, ...pins])} />
  <details id="expert" open={errors.some(({ field }) => ["transports", "url", "port"].includes(field)) || undefined}>
    <summary>{t("form-group")}</summary>
    <TransportFields bind:typed {errors} />
  </details>
  <p><button id="test-draft" type="button" onclick={runTest}>{t("tester-run")}</button></p>
  {#if test.started && !test.refusal?.fields.length}
    <TestResult {test} form={{ pinned, take: takePin }} />
  {/if}
  {#if admitsTooMany}<p id="issuer-warning" class="note warn" role="alert">{t("form-certificate-issuer-warning")}</p>{/if}
  {#if gone}<p id="server-gone" class="note warn" role="alert">{t("form-gone")}</p>{/if}
  {#if sender.refusal?.fields.length === 0}<Refused refusal={sender.refusal} />{/if}
  <div class="buttons">
    <button id="save-server" class="primary" type="submit">
      {gone ? t("form-save-as-new") : original ? t("form-save") : t("form-use")}
    </button>
    {#if !original}<button id="save-backup" type="submit">{t("form-as-backup")}</button>{/if}
    <button id="cancel-server" type="button" onclick={onclose}>{t("button-cancel")}</button>
  </div>
</form>

<style>
  form {
    scroll-margin: 12px;
  }
</style>

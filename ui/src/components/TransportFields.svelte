<script lang="ts">
  import { focusFirst } from "../focus";
  import { transportsOf, type Typed } from "../servers";
  import { text } from "../text";
  import type { FieldError, Transport } from "../types";
  import FormField from "./FormField.svelte";
  import Tick from "./Tick.svelte";

  let { typed = $bindable(), errors }: { typed: Typed; errors: FieldError[] } = $props();

  const all: Transport[] = ["tls", "https", "quic", "dnsreq", "dtls"];
  const experimental: Transport[] = ["dnsreq", "dtls"];
  const messages = $derived(errors.filter((error) => error.field === "transports").map((error) => error.message));

  const without = (transport: Transport) => typed.transports.filter((other) => other !== transport);

  function setTicked(transport: Transport, wanted: boolean) {
    typed.transports = wanted ? [...without(transport), transport] : without(transport);
  }

  function putFirst(transport: Transport) {
    typed.transports = [transport, ...without(transport)];
    // The button that was pressed is gone.
    void focusFirst("[data-first]");
  }
</script>

<fieldset aria-label={text.form.group}>
  <div class="fields stack">
    {#each all as transport (transport)}
      <Tick
        id="transport-{transport}"
        label={text.transports.names[transport]}
        hint={text.transports.hints[transport]}
        tag={experimental.includes(transport) ? text.transports.experimental : undefined}
        error={messages.length > 0 ? "error-transports" : undefined}
        bind:checked={() => typed.transports.includes(transport), (wanted) => setTicked(transport, wanted)}
      />
    {/each}
    <div class="buttons small">
      <p id="transport-order" role="status">
        {text.transports[typed.transports.length > 0 ? "order" : "fallback"](transportsOf(typed))}
      </p>
      {#each typed.transports.slice(1) as transport, index (index)}
        <button type="button" data-first={transport} onclick={() => putFirst(transport)}>
          {text.transports.first(transport)}
        </button>
      {/each}
    </div>
    {#if messages.length > 0}<p id="error-transports" class="note bad" role="alert">{messages.join("\n")}</p>{/if}
    <FormField field="port" bind:value={typed.port} {errors} />
    <FormField field="url" bind:value={typed.url} {errors} />
    <Tick id="server-dane" label={text.form.dane} hint={text.form.daneHint} bind:checked={typed.dane} />
    <Tick id="server-raw-key" label={text.form.rawKey} hint={text.form.rawKeyHint} bind:checked={typed.raw_key} />
  </div>
</fieldset>

<style>
  .fields {
    margin-top: 6px;
  }
</style>

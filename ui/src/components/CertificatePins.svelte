<!-- Reads a certificate file, pins its leaf, and offers its other keys. -->
<script lang="ts">
  import { asRefusal, backend } from "../backend";
  import { bytesOf } from "../files";
  import { linesOf } from "../servers";
  import { t } from "../text";
  import type { FoundKey, Pin } from "../types";

  let { pins = $bindable(), onissuers }: { pins: string; onissuers: (pins: Pin[]) => void } = $props();
  let found = $state.raw<{ file: string; keys: FoundKey[] } | null>(null);
  let error = $state<string | null>(null);

  const pinned = $derived(linesOf(pins));

  function setPinned(pin: Pin, wanted: boolean) {
    if (pinned.includes(pin) === wanted) return;
    pins = (wanted ? [...pinned, pin] : pinned.filter((other) => other !== pin)).join("\n");
  }

  async function read(input: HTMLInputElement) {
    const file = input.files?.[0];
    if (!file) return;
    error = null;
    try {
      const keys = await backend.keysInFile(await bytesOf(file, t("form-certificate-too-large")));
      const leaf = keys[0];
      if (!leaf) throw new Error(t("form-certificate-no-keys"));
      found = { file: file.name, keys };
      onissuers(keys.filter((key) => key.issuer).map((key) => key.pin));
      setPinned(leaf.pin, true);
    } catch (cause) {
      error = asRefusal(cause).message;
    }
    // Otherwise choosing the same file again would fire no event.
    input.value = "";
  }
</script>

<div class="stack">
  <div class="chooser">
    <label for="server-certificate">{t("form-certificate-label")}</label>
    <input
      id="server-certificate"
      type="file"
      aria-invalid={error !== null}
      aria-describedby={error === null ? undefined : "error-certificate"}
      onchange={(event) => read(event.currentTarget)}
    />
  </div>
  {#if error !== null}<p id="error-certificate" class="note bad" role="alert">{error}</p>{/if}
  {#if found}
    <fieldset>
      <legend class="muted small">{t("form-certificate-found", { path: found.file })}</legend>
      {#each found.keys as key, index (index)}
        <label class="key">
          <input
            type="checkbox"
            data-key={index}
            bind:checked={() => pinned.includes(key.pin), (wanted) => setPinned(key.pin, wanted)}
          />
          <span>
            {key.subject ?? t("form-certificate-bare-key")}
            {#if key.issuer}
              <span class="tag warn">{t("form-certificate-issuer")}</span>
            {:else if index === 0}
              <span class="tag">{t("form-certificate-leaf")}</span>
            {/if}
            <code class="muted">{key.pin}</code>
          </span>
        </label>
      {/each}
    </fieldset>
  {/if}
</div>

<style>
  .chooser {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 12px;
    align-items: center;
  }

  .key {
    display: flex;
    gap: 10px;
    align-items: baseline;
    margin-top: 6px;
  }

  code {
    display: block;
  }
</style>

<!-- The guide, which is in English. In any other language its gist comes first. -->
<script lang="ts">
  import Guide from "../../generated/Guide.svelte";
  import { ENGLISH } from "../bundles";
  import { language } from "../language.svelte";
  import { t } from "../text";
  import Dialog from "./Dialog.svelte";

  const topics = [
    { title: "guide-site-title", text: "guide-site" },
    { title: "guide-login-title", text: "guide-login" },
    { title: "guide-blocked-title", text: "guide-blocked" },
    { title: "guide-local-title", text: "guide-local" },
    { title: "guide-off-title", text: "guide-off" },
    { title: "guide-keys-title", text: "guide-keys" },
  ] as const;

  const { onclose }: { onclose: () => void } = $props();
</script>

<Dialog title={t("preferences-help")} {onclose}>
  {#if language.tag !== ENGLISH}
    {#each topics as { title, text } (title)}
      <div data-topic>
        <h3>{t(title)}</h3>
        <p class="muted">{t(text)}</p>
      </div>
    {/each}
    <p class="note">{t("guide-in-english")}</p>
  {/if}
  <article id="guide" class="stack" lang={ENGLISH}><Guide /></article>
</Dialog>

<style>
  article :global(h3) {
    margin-top: var(--space-4);
  }

  article :global(:is(ol, ul)) {
    margin: 0;
    padding-inline-start: var(--space-5);
    list-style: revert;
  }

  article :global(li + li) {
    margin-top: var(--space-1);
  }

  article :global(img) {
    display: block;
    max-width: 100%;
    border-radius: var(--radius-large);
    box-shadow: 0 0 0 1px var(--line);
  }
</style>

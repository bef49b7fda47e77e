<script lang="ts">
  import { forwarder } from "../forwarder.svelte";
  import { lookOf } from "../look";
  import { navigation, screens, screenTitles } from "../navigation.svelte";
  import { t } from "../text";
  import type { Status } from "../types";
  import Icon from "./Icon.svelte";
  import StateIcon from "./StateIcon.svelte";

  const { status }: { status: Status } = $props();
</script>

<nav aria-label={t("window-navigation")}>
  <div class="brand">
    <StateIcon look={lookOf(status)} size={28} />
    <p><strong>{t("window-product")}</strong> <span class="muted">{forwarder.headline}</span></p>
  </div>
  {#each screens as screen (screen)}
    <button
      data-screen={screen}
      aria-current={screen === navigation.screen ? "page" : undefined}
      onclick={() => (navigation.screen = screen)}
    >
      <Icon shape={screen} />
      {t(screenTitles[screen])}
    </button>
  {/each}
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    gap: 2px;
    width: 164px;
    padding: 18px 10px;
    border-right: 1px solid var(--line);
    background: var(--card);
  }

  .brand {
    display: flex;
    gap: 8px;
    align-items: start;
    min-height: 56px;
    padding: 2px 0 0 6px;
    line-height: 1.2;
  }

  span {
    display: block;
    font-size: 0.85rem;
  }

  button {
    display: flex;
    gap: 10px;
    align-items: center;
    padding: 8px 12px;
    border-color: transparent;
    outline-offset: -2px;
    color: var(--muted);
  }

  button[aria-current],
  button[aria-current]:hover {
    background: var(--accent-wash);
    color: var(--accent);
    font-weight: 600;
  }

  @media (max-width: 660px) {
    nav {
      flex-flow: row wrap;
      width: auto;
      padding: 6px;
      border-right: 0;
      border-bottom: 1px solid var(--line);
    }

    .brand {
      display: none;
    }

    button {
      flex: auto;
      gap: 5px;
      justify-content: center;
      padding: 6px 2px;
      font-size: 0.92rem;
    }
  }
</style>

<script lang="ts">
  import { onMount, untrack } from "svelte";
  import { backend } from "./backend";
  import Navigation from "./components/Navigation.svelte";
  import Notices from "./components/Notices.svelte";
  import Quit from "./components/Quit.svelte";
  import StartError from "./components/StartError.svelte";
  import StateCard from "./components/StateCard.svelte";
  import { desktop } from "./desktop.svelte";
  import { forwarder } from "./forwarder.svelte";
  import { navigation, screenTitles } from "./navigation.svelte";
  import ActivityScreen from "./screens/ActivityScreen.svelte";
  import FirstRun from "./screens/FirstRun.svelte";
  import GuestScreen from "./screens/GuestScreen.svelte";
  import NetworksScreen from "./screens/NetworksScreen.svelte";
  import PrivacyScreen from "./screens/PrivacyScreen.svelte";
  import ServersScreen from "./screens/ServersScreen.svelte";
  import SettingsScreen from "./screens/SettingsScreen.svelte";
  import StatusScreen from "./screens/StatusScreen.svelte";
  import { t } from "./text";

  const status = $derived(forwarder.status);
  const screen = $derived(navigation.screen);
  let main = $state<HTMLElement>();
  let wantsOwnSettings = $state(false);

  const network = $derived(status?.network);
  const lacksTray = $derived(desktop.facts?.has_tray === false);

  onMount(() => void forwarder.connect());

  // Each network has its own name, and a tray may come at any time.
  $effect(() => {
    void network;
    untrack(() => void desktop.refresh());
    if (!lacksTray) return;
    const timer = setInterval(() => void desktop.refresh(), 2000);
    return () => clearInterval(timer);
  });

  // A new screen starts at its top, and a new alert must not arrive out of sight.
  let seen = { screen: "", alerts: [] as string[] };
  $effect(() => {
    const alerts = status?.alerts.map((alert) => alert.kind) ?? [];
    if (screen !== seen.screen || alerts.some((kind) => !seen.alerts.includes(kind))) main?.scrollTo(0, 0);
    seen = { screen, alerts };
  });

  // Clear queries may be waiting for this. No frames come while the window is hidden, and the second follows a paint.
  $effect(() => {
    const serial = forwarder.serial;
    if (status && desktop.asked) requestAnimationFrame(() => requestAnimationFrame(() => void backend.drawn(serial)));
  });
</script>

<!-- A tray host can come and go, and start at login can be changed elsewhere. -->
<svelte:window onfocus={() => desktop.refresh()} />

{#if !status || !desktop.asked}
  <main class="centred stack">
    {#if forwarder.startError !== null}
      <StartError message={forwarder.startError} />
      <Quit />
    {:else}
      <h1 class="muted">{t("window-start-waiting")}</h1>
    {/if}
  </main>
{:else if status.holder !== null && !wantsOwnSettings}
  <GuestScreen {status} holder={status.holder} onleave={() => (wantsOwnSettings = true)} />
{:else if desktop.settingUp}
  <FirstRun {status} />
{:else}
  <div class="frame">
    <Navigation {status} />
    <main bind:this={main}>
      <div class="page stack">
        {#if screen === "status"}
          <StateCard {status} />
        {:else}
          <h1 tabindex="-1">{t(screenTitles[screen])}</h1>
        {/if}
        <Notices {status} />
        {#if screen === "status"}
          <StatusScreen {status} />
        {:else if screen === "servers"}
          <ServersScreen {status} />
        {:else if screen === "networks"}
          <NetworksScreen {status} />
        {:else if screen === "activity"}
          <ActivityScreen />
        {:else if screen === "privacy"}
          <PrivacyScreen {status} />
        {:else}
          <SettingsScreen {status} />
        {/if}
      </div>
    </main>
  </div>
{/if}

<style>
  .frame {
    display: grid;
    grid-template: minmax(0, 1fr) / auto minmax(0, 1fr);
    height: 100vh;
  }

  .frame main {
    position: relative;
    overflow-y: auto;
  }

  .page {
    gap: 12px;
    max-width: 820px;
    margin: 0 auto;
    padding: 16px 20px;
  }

  .centred {
    gap: 24px;
    min-height: 100vh;
    padding: 20px;
    place-items: center;
    align-content: center;
  }

  @media (max-width: 660px) {
    .frame {
      grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    }

    .page {
      padding: 14px;
    }
  }
</style>

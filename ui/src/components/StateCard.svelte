<script lang="ts">
  import { forwarder } from "../forwarder.svelte";
  import { lookOf } from "../look";
  import { t, type PlainId } from "../text";
  import type { State, Status } from "../types";
  import StateIcon from "./StateIcon.svelte";

  const connections: Record<State, PlainId> = {
    connecting: "connection-connecting",
    authenticated: "connection-verified",
    encrypted: "connection-unverified",
    clear: "connection-clear",
    blocked: "connection-blocked",
  };
  /** No one must take these for the state of their own look-ups. */
  const unused: Record<State, PlainId> = {
    connecting: "connection-unused-connecting",
    authenticated: "connection-unused-ready",
    encrypted: "connection-unused-unverified",
    clear: "connection-unused-failing",
    blocked: "connection-unused-failing",
  };

  const { status }: { status: Status } = $props();
</script>

<section aria-labelledby="state">
  <StateIcon look={lookOf(status)} size={52} />
  <div role="status">
    <h1 id="state" tabindex="-1" data-state={status.state} data-outlook={status.outlook}>{forwarder.headline}</h1>
    <p id="connection" class="muted small">{t((status.outlook === "unprotected" ? unused : connections)[status.state])}</p>
    <p>{status.summary}</p>
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 16px;
  }
</style>

<script lang="ts">
  import { text } from "../text";
  import type { Exception, ServerRoute } from "../types";
  import RowButton from "./RowButton.svelte";

  type Props = {
    exception: Exception | ServerRoute;
    /** The network that this computer is on. */
    network: string | null;
    onremove: (route: number) => void;
  };
  const { exception, network, onremove }: Props = $props();

  const route = $derived(exception.route);
  const title = $derived(exception.suffix === "." ? text.exceptions.allNames : exception.suffix);
  const own = $derived("title" in exception ? exception : null);
  const details = $derived([...target(), place()].filter((part) => part !== null));

  function target(): (string | null)[] {
    if ("title" in exception) return [text.exceptions.to([exception.title]), exception.fall_back ? text.exceptions.fallsBack : null];
    const link = exception.link === null ? null : text.exceptions.onLink(exception.link);
    return [text.exceptions.to(exception.to), route === null ? text.exceptions.fromVpn(exception.link) : link];
  }

  function place(): string | null {
    if (exception.network === null) return null;
    return exception.network === network ? text.exceptions.here : text.exceptions.elsewhere;
  }
</script>

<li class:muted={!exception.active} data-exception={exception.suffix} data-active={exception.active}>
  <div>
    <strong>{title}</strong>
    {#if own}
      <span class="tag" class:warn={own.state === "blocked" || own.state === "encrypted"}>
        {own.state === null ? text.exceptions.encrypted : text.servers.states[own.state]}
      </span>
    {:else}
      <span class="tag" class:warn={exception.active}>{text.exceptions.clear}</span>
    {/if}
    {#if !exception.active}<span class="tag">{text.exceptions.inactive}</span>{/if}
    <p class="muted small">{details.join(" · ")}</p>
    {#if own?.failure}<p class="note bad">{own.failure}</p>{/if}
  </div>
  {#if route !== null}
    <RowButton does="remove" label={text.exceptions.remove(title)} onclick={() => onremove(route)} />
  {/if}
</li>

<style>
  li {
    display: flex;
    gap: 12px;
    align-items: center;
    padding: 10px 12px 10px 16px;
  }

  li:not(:first-child) {
    border-top: 1px solid var(--line);
  }

  div {
    flex: 1;
  }

  strong {
    margin-right: 4px;
  }
</style>

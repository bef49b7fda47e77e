<!-- A connection's state. Decorative: it is always in words beside it. -->
<script lang="ts">
  import { tones } from "../look";
  import { legs, marks } from "../path";
  import type { State } from "../types";
  import Icon from "./Icon.svelte";

  const { state, size }: { state: State; size: number } = $props();
</script>

<span class={tones[state]}><Icon shape={marks[legs[state]]} {size} /></span>

<style>
  span {
    color: var(--tone);
  }
</style>

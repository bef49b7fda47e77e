<script lang="ts">
  import { text } from "../text";

  /** `until` is in seconds since 1970. */
  const { until, lead, over }: { until: number; lead: string; over: string } = $props();
  let now = $state(Date.now());
  const left = $derived(Math.ceil(until - now / 1000));

  $effect(() => {
    const timer = setInterval(() => (now = Date.now()), 500);
    return () => clearInterval(timer);
  });
</script>

<!-- Not live, or a screen reader would repeat the banner around it every second. -->
<span role="timer" aria-live="off">{left > 0 ? `${lead} ${text.duration(left)}` : over}</span>

<style>
  span {
    font-variant-numeric: tabular-nums;
  }
</style>

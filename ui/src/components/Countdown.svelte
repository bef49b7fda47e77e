<script lang="ts">
  import { formatDuration } from "../format";
  import { t, type IdTaking, type PlainId } from "../text";

  type Props = {
    /** In seconds since 1970. */
    until: number;
    running: IdTaking<{ duration: string }>;
    over: PlainId;
  };
  const { until, running, over }: Props = $props();
  let now = $state(Date.now());
  const left = $derived(Math.ceil(until - now / 1000));

  $effect(() => {
    const timer = setInterval(() => (now = Date.now()), 500);
    return () => clearInterval(timer);
  });
</script>

<!-- Not live, or a screen reader would repeat the banner around it every second. -->
<span role="timer" aria-live="off">{left > 0 ? t(running, { duration: formatDuration(left) }) : t(over)}</span>

<style>
  span {
    font-variant-numeric: tabular-nums;
  }
</style>

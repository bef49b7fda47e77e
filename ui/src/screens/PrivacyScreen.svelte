<script lang="ts">
  import { backend } from "../backend";
  import Diagnostics from "../components/Diagnostics.svelte";
  import Refused from "../components/Refused.svelte";
  import { outlookTones } from "../look";
  import { Task } from "../task.svelte";
  import { text } from "../text";
  import type { PrivacyReport, Status } from "../types";

  const { status }: { status: Status } = $props();
  const checker = new Task();
  let report = $state.raw<PrivacyReport | null>(null);
  const ways = $derived([...(report?.ways_around ?? [])].sort((a, b) => Number(b.found) - Number(a.found)));

  const check = () =>
    checker.run(async () => {
      report = null;
      report = await backend.checkPrivacy();
    });
</script>

<section class="card padded stack" aria-labelledby="privacy-heading">
  <h2 id="privacy-heading">{text.privacy.heading}</h2>
  <p class="muted small">{text.privacy.note}</p>
  <p>
    <button id="check-privacy" class="primary" onclick={check}>
      {checker.busy ? text.privacy.checking : text.privacy.check}
    </button>
  </p>
  <Refused refusal={checker.refusal} />
  {#if report}
    <div id="privacy-result" class="stack" data-through={report.through_dotray}>
      <div class={["note", report.through_dotray ? outlookTones[status.outlook] : "bad"]} role="alert">
        <p><strong>{report.through_dotray ? text.privacy.through : text.privacy.around}</strong></p>
        <p>{report.message}</p>
      </div>
      {#if ways.length > 0}
        <h3>{text.privacy.ways}</h3>
        <ul class="stack small">
          {#each ways as { found, message }, index (index)}
            <li data-way-around data-found={found}>
              <span class="tag" class:warn={found}>{found ? text.privacy.found : text.privacy.possible}</span>
              <p>{message}</p>
            </li>
          {/each}
        </ul>
      {/if}
    </div>
  {/if}
</section>
<Diagnostics />

<style>
  .note {
    padding: 10px 12px;
    white-space: normal;
  }

  li {
    display: grid;
    grid-template-columns: 7.2em minmax(0, 1fr);
    gap: 8px;
    align-items: baseline;
    justify-items: start;
  }
</style>

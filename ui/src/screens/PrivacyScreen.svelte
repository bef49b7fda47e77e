<script lang="ts">
  import { backend } from "../backend";
  import Diagnostics from "../components/Diagnostics.svelte";
  import Refused from "../components/Refused.svelte";
  import { outlookTones } from "../look";
  import { Task } from "../task.svelte";
  import { t } from "../text";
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
  <h2 id="privacy-heading">{t("privacy-heading")}</h2>
  <p class="muted small">{t("privacy-note")}</p>
  <p>
    <button id="check-privacy" class="primary" onclick={check}>
      {checker.busy ? t("privacy-checking") : t("privacy-check")}
    </button>
  </p>
  <Refused refusal={checker.refusal} />
  {#if report}
    <div id="privacy-result" class="stack" data-through={report.through_dotray}>
      <div class={["note", report.through_dotray ? outlookTones[status.outlook] : "bad"]} role="alert">
        <p><strong>{report.through_dotray ? t("privacy-through") : t("privacy-around")}</strong></p>
        <p>{report.message}</p>
      </div>
      {#if ways.length > 0}
        <h3>{t("privacy-ways")}</h3>
        <ul class="stack small">
          {#each ways as { found, message }, index (index)}
            <li data-way-around data-found={found}>
              <span class="tag" class:warn={found}>{found ? t("privacy-found") : t("privacy-possible")}</span>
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

  ul {
    grid-template-columns: max-content minmax(0, 1fr);
  }

  li {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    align-items: baseline;
    justify-items: start;
  }
</style>

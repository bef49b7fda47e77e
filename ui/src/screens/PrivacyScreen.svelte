<script lang="ts">
  import { onMount } from "svelte";
  import { backend } from "../backend";
  import Diagnostics from "../components/Diagnostics.svelte";
  import Refused from "../components/Refused.svelte";
  import Switch from "../components/Switch.svelte";
  import { desktop } from "../desktop.svelte";
  import { Sender } from "../forwarder.svelte";
  import { outlookTones } from "../look";
  import { Task } from "../task.svelte";
  import { text } from "../text";
  import type { PrivacyReport, Status } from "../types";

  const { status }: { status: Status } = $props();
  const sender = new Sender();
  const checker = new Task();
  const starter = new Task();
  let report = $state.raw<PrivacyReport | null>(null);
  const ways = $derived([...(report?.ways_around ?? [])].sort((a, b) => Number(b.found) - Number(a.found)));

  // Turning protection on also enables start at login.
  onMount(() => void desktop.refresh());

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
<section class="card padded stack" aria-labelledby="dnssec-heading">
  <h2 id="dnssec-heading">{text.dnssec.heading}</h2>
  <Switch
    id="dnssec"
    label={text.dnssec.label}
    on={status.dnssec}
    busy={sender.busy}
    onchange={(on) => sender.send({ command: "edit", edit: "set_dnssec", on })}
  />
  <p class="muted small">{text.dnssec.note}</p>
  <Refused refusal={sender.refusal} />
</section>
<Diagnostics />
{#if desktop.facts}
  <section class="card padded stack" aria-labelledby="about-heading">
    <header class="spread">
      <h2 id="about-heading">{text.about.heading}</h2>
      <p id="version" class="muted small">{text.about.version(desktop.facts.version)}</p>
    </header>
    <Switch
      id="autostart"
      label={text.autostart.label}
      on={desktop.facts.autostart}
      busy={starter.busy}
      onchange={(on) => starter.run(() => desktop.setAutostart(on))}
    />
    <p class="muted small">{text.autostart.note}</p>
    <Refused refusal={starter.refusal} />
  </section>
{/if}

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

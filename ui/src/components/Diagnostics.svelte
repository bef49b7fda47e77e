<script lang="ts">
  import { backend } from "../backend";
  import { Task } from "../task.svelte";
  import { t } from "../text";
  import Refused from "./Refused.svelte";

  const task = new Task();
  let report = $state<string | null>(null);

  const copy = () =>
    task.run(async () => {
      report = null;
      report = await backend.copyDiagnostics();
    });
</script>

<section class="card padded stack" aria-labelledby="diagnostics-heading">
  <h2 id="diagnostics-heading">{t("privacy-diagnostics-heading")}</h2>
  <p class="muted small">{t("privacy-diagnostics-note")}</p>
  <div class="buttons">
    <button id="copy-diagnostics" onclick={copy}>{t("privacy-diagnostics-copy")}</button>
    <span class="small" role="status">{report === null ? "" : t("privacy-diagnostics-copied")}</span>
  </div>
  <Refused refusal={task.refusal} />
  {#if report !== null}
    <details id="diagnostics">
      <summary>{t("privacy-diagnostics-show")}</summary>
      <pre><code>{report}</code></pre>
    </details>
  {/if}
</section>

<style>
  pre {
    margin-top: 8px;
    padding: 10px 12px;
    border-radius: 9px;
    background: var(--page);
    white-space: pre-wrap;
  }
</style>

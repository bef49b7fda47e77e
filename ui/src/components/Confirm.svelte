<!-- An inline question. The focus starts on Cancel, so that a second press of Enter does no harm. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { takeFocus } from "../focus";
  import { t } from "../text";

  const { question, oncancel, children }: { question: string; oncancel: () => void; children: Snippet } = $props();
  const id = $props.id();
</script>

<div class="confirm bad" role="group" aria-labelledby={id}>
  <p {id}>{question}</p>
  <div class="buttons">
    {@render children()}
    <button onclick={oncancel} onkeydown={(event) => event.key === "Escape" && oncancel()} {@attach takeFocus}>
      {t("button-cancel")}
    </button>
  </div>
</div>

<style>
  .confirm {
    display: flex;
    flex-wrap: wrap;
    gap: 8px 16px;
    align-items: center;
    justify-content: space-between;
    padding: 10px 12px;
    border: 1px solid var(--line);
    border-radius: 9px;
    background: var(--card);
  }
</style>

<!-- Radio buttons as cards. The mark follows `chosen` alone, so a refused choice never looks taken. -->
<script lang="ts" generics="Value extends string">
  type Props = {
    /** Each radio's id is this, a hyphen and its value. */
    name: string;
    labelledby: string;
    choices: { value: Value; title: string; note: string }[];
    chosen: Value | undefined;
    /** An attribute that carries each radio's value. */
    hook?: `data-${string}`;
    /** In one line, with the notes only for screen readers. */
    compact?: boolean;
    onchoose: (value: Value) => void;
  };
  const { name, labelledby, choices, chosen, hook, compact = false, onchoose }: Props = $props();
  let group: HTMLElement;

  function choose(value: Value) {
    onchoose(value);
    for (const radio of group.querySelectorAll("input")) radio.checked = radio.value === chosen;
  }
</script>

<div class="choices" class:compact role="radiogroup" aria-labelledby={labelledby} bind:this={group}>
  {#each choices as { value, title, note } (value)}
    {@const id = `${name}-${value}`}
    <label class="card" class:chosen={value === chosen}>
      <input
        {id}
        type="radio"
        {name}
        {value}
        checked={value === chosen}
        aria-labelledby="{id}-title"
        aria-describedby="{id}-note"
        onchange={() => choose(value)}
        {...hook ? { [hook]: value } : {}}
      />
      <strong id="{id}-title">{title}</strong>
      <span id="{id}-note" class="muted small" hidden={compact}>{note}</span>
    </label>
  {/each}
</div>

<style>
  .choices {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
    gap: 8px;
  }

  label {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 2px 10px;
    place-content: start;
    align-items: center;
    padding: 12px 16px;
    cursor: pointer;
  }

  label:hover {
    border-color: var(--edge);
  }

  label.chosen {
    border-color: var(--accent);
    background: var(--accent-wash);
  }

  input {
    width: 16px;
    height: 16px;
  }

  span {
    grid-column: 2;
  }

  .compact {
    display: flex;
  }

  .compact label {
    gap: 0 6px;
    padding: 4px 10px;
    border-radius: 7px;
  }
</style>

<script lang="ts">
  import { Sender } from "../forwarder.svelte";
  import { text } from "../text";
  import type { Profile } from "../types";
  import Refused from "./Refused.svelte";

  const { profile }: { profile: Profile } = $props();
  const choices: Profile[] = ["strict", "opportunistic"];
  const sender = new Sender();
  let group: HTMLElement;

  function choose(choice: Profile) {
    // The browser has moved the mark already. Put it back: only a new status may move it.
    for (const radio of group.querySelectorAll("input")) radio.checked = radio.value === profile;
    void sender.send({ command: "edit", edit: "set_profile", profile: choice });
  }
</script>

<section class="stack">
  <h2 id="profile-heading">{text.profile.heading}</h2>
  <div class="choices" role="radiogroup" aria-labelledby="profile-heading" bind:this={group}>
    {#each choices as choice (choice)}
      <label class="card" class:chosen={choice === profile}>
        <input
          id="profile-{choice}"
          type="radio"
          name="profile"
          value={choice}
          checked={choice === profile}
          aria-labelledby="title-{choice}"
          aria-describedby="note-{choice}"
          onchange={() => choose(choice)}
        />
        <strong id="title-{choice}">{text.profile.choices[choice].title}</strong>
        <span id="note-{choice}" class="muted small">{text.profile.choices[choice].note}</span>
      </label>
    {/each}
  </div>
  <Refused refusal={sender.refusal} />
</section>

<style>
  .choices {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(230px, 1fr));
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
</style>

<script lang="ts">
  import { focusFirst } from "../focus";
  import { Sender } from "../forwarder.svelte";
  import { text } from "../text";
  import type { Alert, AlertAction, AlertKind, Command, Status } from "../types";
  import Banner from "./Banner.svelte";
  import Confirm from "./Confirm.svelte";
  import Countdown from "./Countdown.svelte";
  import Refused from "./Refused.svelte";

  const { alert, status }: { alert: Alert; status: Status } = $props();

  const tones: Record<AlertKind, "info" | "warn" | "bad"> = {
    not_private: "bad",
    portal: "info",
    clock: "warn",
    downgrade: "warn",
    auth_failed: "bad",
    no_server: "bad",
    not_covered: "warn",
  };
  const commands: Record<AlertAction, Command> = {
    sign_in: { command: "sign_in", scope: "window" },
    sign_in_system: { command: "sign_in", scope: "system" },
    cancel_sign_in: { command: "cancel_sign_in" },
    reprobe: { command: "reprobe" },
  };

  const sender = new Sender();
  let confirming = $state(false);

  function act(action: AlertAction) {
    if (action === "sign_in_system") confirming = true;
    else void sender.send(commands[action]);
  }

  function closeQuestion() {
    confirming = false;
    void focusFirst(`[data-alert=${alert.kind}] [data-action=sign_in_system]`);
  }

  function signInSystem() {
    closeQuestion();
    void sender.send(commands.sign_in_system);
  }
</script>

<Banner kind={alert.kind} tone={tones[alert.kind]} title={alert.title} message={alert.message}>
  {#if alert.kind === "portal" && status.portal_url !== null}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (a long address scrolls, also by keyboard) -->
    <p class="url small" tabindex="0">{text.alerts.portalUrl} <code dir="ltr">{status.portal_url}</code></p>
  {/if}
  {#if alert.kind === "not_private" && status.signin}
    <strong>
      <Countdown until={status.signin.ends_at} lead={text.alerts.signInLeft} over={text.alerts.signInOver} />
    </strong>
  {/if}
  {#if alert.actions.length > 0}
    <div class="buttons">
      {#each alert.actions as action (action)}
        <button
          class:primary={action === "sign_in" || action === "cancel_sign_in"}
          data-action={action}
          onclick={() => act(action)}
        >
          {text.actions[action]}
        </button>
      {/each}
    </div>
  {/if}
  {#if confirming && alert.actions.includes("sign_in_system")}
    <Confirm question={text.alerts.systemWarning} oncancel={closeQuestion}>
      <button id="confirm-sign-in-system" class="primary" onclick={signInSystem}>{text.alerts.systemConfirm}</button>
    </Confirm>
  {/if}
  <Refused refusal={sender.refusal} />
</Banner>

<style>
  /* The portal chooses this text, and must not push the buttons out of sight with it. */
  .url {
    max-height: 4.8em;
    overflow-y: auto;
    word-break: break-all;
  }
</style>

<script lang="ts">
  import { backend } from "../backend";
  import { Task } from "../task.svelte";
  import { t } from "../text";
  import Refused from "./Refused.svelte";

  const task = new Task();
</script>

<p><button id="quit" type="button" onclick={() => task.run(backend.quit)}>{t("quit-button")}</button></p>
<Refused refusal={task.refusal} />

<script lang="ts">
  import { backend } from "../backend";
  import { Task } from "../task.svelte";
  import { text } from "../text";
  import Refused from "./Refused.svelte";

  const task = new Task();
</script>

<p><button id="quit" type="button" onclick={() => task.run(backend.quit)}>{text.settings.quit}</button></p>
<Refused refusal={task.refusal} />

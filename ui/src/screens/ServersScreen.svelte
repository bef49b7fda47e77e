<script lang="ts">
  import ImportServers from "../components/ImportServers.svelte";
  import ServerList from "../components/ServerList.svelte";
  import type { Status } from "../types";

  const { status }: { status: Status } = $props();
</script>

<ServerList servers={status.servers} />
<ImportServers />

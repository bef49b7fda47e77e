<!-- The tray's own icon. Decorative: the state is always in words beside it. -->
<script lang="ts">
  import authenticated from "../../../icons/tray/authenticated.svg";
  import blocked from "../../../icons/tray/blocked.svg";
  import clear from "../../../icons/tray/clear.svg";
  import connecting from "../../../icons/tray/connecting.svg";
  import encrypted from "../../../icons/tray/encrypted.svg";
  import portal from "../../../icons/tray/portal.svg";
  import fullyProtected from "../../../icons/tray/protected.svg";
  import type { Look } from "../look";

  const { look, size }: { look: Look; size: number } = $props();
  const sources = { protected: fullyProtected, authenticated, encrypted, clear, blocked, connecting, portal };
</script>

<img src={sources[look]} alt="" width={size} height={size} draggable="false" />

<style>
  img {
    flex: none;
  }
</style>

import { desktop } from "./desktop.svelte";
import type { KnownNetwork, Status } from "./types";

/** The current network's entry in the settings, if it has one. */
export function knownHere(status: Status): KnownNetwork | undefined {
  return status.networks.find(({ id }) => id === status.network);
}

/** What to call the current network, if anything is known to call it. */
export function nameHere(status: Status): string | null {
  return knownHere(status)?.name || desktop.facts?.network_name || status.network_hint;
}

/** The current network first, saved or not, then the other saved ones. */
export function listed(status: Status): KnownNetwork[] {
  const others = status.networks.filter(({ id }) => id !== status.network);
  if (status.network === null) return others;
  return [{ id: status.network, profile: null, ...knownHere(status), name: nameHere(status) ?? "" }, ...others];
}

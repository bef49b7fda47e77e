import { backend } from "./backend";
import type { AccountProvider, Preset } from "./types";

/** One provider's presets, its usual one first. */
export type Provider = { usual: Preset; variants: Preset[] };
export type Catalogue = { presets: Preset[]; providers: Provider[]; accounts: AccountProvider[] };

async function load(): Promise<Catalogue> {
  const [presets, accounts] = await Promise.all([backend.presets(), backend.accountProviders()]);
  const providers = presets
    .filter((preset) => presets.find(({ title }) => title === preset.title) === preset)
    .map((usual) => ({ usual, variants: presets.filter(({ title }) => title === usual.title) }));
  return { presets, providers, accounts };
}

/** Asked for once and early, so that what lists them opens at its full height. */
export const loadingCatalogue = load();

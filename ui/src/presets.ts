import { backend } from "./backend";
import { language } from "./language.svelte";
import { t } from "./text";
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

let latest: { tag: string; loading: Promise<Catalogue> } | undefined;

/** Asks again only when the language has changed, since the notes come translated. */
export function loadCatalogue(): Promise<Catalogue> {
  if (latest?.tag !== language.tag) latest = { tag: language.tag, loading: load() };
  return latest.loading;
}

/** A preset's note, where there is room for only a word or two. */
export function shortNote({ filter, note }: Preset): string {
  return filter === "family" ? t("providers-family") : note;
}

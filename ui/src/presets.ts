import { backend } from "./backend";

/** Asked for once and early, so that what lists them opens at its full height. */
export const loadingPresets = backend.presets();

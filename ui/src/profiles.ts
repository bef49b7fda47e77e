import { text } from "./text";
import type { Profile } from "./types";

const profiles: Profile[] = ["strict", "opportunistic"];

export const profileChoices = profiles.map((value) => ({ value, ...text.profile.choices[value] }));

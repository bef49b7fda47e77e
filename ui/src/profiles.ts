import { t } from "./text";
import type { Profile } from "./types";

export const profileChoices = (): { value: Profile; title: string; note: string }[] => [
  { value: "strict", title: t("profile-strict"), note: t("profile-strict-note") },
  { value: "opportunistic", title: t("profile-opportunistic"), note: t("profile-opportunistic-note") },
];

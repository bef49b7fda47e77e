import { focusFirst } from "./focus";
import type { PlainId } from "./text";

export const screens = ["status", "servers", "networks", "activity", "privacy", "settings"] as const;
export type Screen = (typeof screens)[number];

export const screenTitles: Record<Screen, PlainId> = {
  status: "window-screen-status",
  servers: "window-screen-servers",
  networks: "window-screen-networks",
  activity: "window-screen-activity",
  privacy: "window-screen-privacy",
  settings: "window-screen-settings",
};

export const navigation = $state<{ screen: Screen }>({ screen: "status" });

/** For a control that leaves with its screen: the focus moves on to the new screen's heading. */
export function goTo(screen: Screen): void {
  navigation.screen = screen;
  void focusFirst("h1");
}

import { type Children, type Element, openScreen } from "m5jsx";
import { useSettings } from "./apply.tsx";
import { SettingsMenu } from "./menu.tsx";

export { useSettings };
export { type Preferences, clockFormat, preference, setPreference } from "./preferences.ts";

/** Opens the settings, whose code is loaded only while they are open. `items` are `<Item>`s for the app's own pages. */
export function openSettings(items?: Children): void {
  openScreen(import("./menu.tsx").then((module) => <module.SettingsMenu>{items}</module.SettingsMenu>));
}

/** The settings as an app of their own. */
export default function Settings(props: { children?: Children }): Element {
  useSettings();
  return <SettingsMenu>{props.children}</SettingsMenu>;
}

import type { Element } from "../core/element.ts";
import { theme } from "../theme/theme.ts";
import { Screen } from "./screen/screen.ts";
import { Text } from "./text.ts";

export function ErrorScreen(props: { message: string }): Element {
  const inverted = { background: theme.error.color, color: theme.error.background };
  return {
    type: Screen,
    props: {
      // It has no header, since a header widget may be what failed.
      buttons: "back",
      background: theme.error.background,
      color: theme.error.color,
      buttonStyle: inverted,
      padding: 12,
      children: [
        { type: Text, props: { font: theme.header.font, children: "Error" } },
        { type: Text, props: { font: theme.error.font, children: props.message } },
      ],
    },
  };
}

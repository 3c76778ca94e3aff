import { defineTheme } from "m5jsx/theme";

const dark = "#204020";
const light = "#e7ffe7";
const accent = "#6ba552";

// Your editor offers every key. What is left out keeps the default look.
export default defineTheme({
  name: "Moss",
  screen: { background: dark, color: light, accent },
  header: { background: accent, color: "#102010" },
  buttons: { background: accent, color: "#102010", longColor: light },
  menu: { color: light, valueColor: light, arrowColor: light, selectedBackground: light, selectedColor: dark },
  message: { color: light },
  control: { color: light, fill: accent },
});

import { mono12, monoBold24, sans14, sans18, sans24, sans48, sansBold18, sansBold24 } from "../fonts/index.ts";
import { check, close, home, info, settings, warning } from "../icons/index.ts";

/**
 * Every theme key, with M5ez's default look. A string is a colour, a number a measure in pixels
 * (milliseconds where the name ends in Ms), an object a font or an icon.
 */
export const defaults = {
  /** The names that a `font` prop takes. */
  fonts: { tiny: sans14, small: sans18, normal: sans24, bold: sansBold24, large: sans48, mono: mono12 },
  /** The names that an `icon` prop takes. */
  icons: { check, close, home, info, settings, warning },
  screen: {
    background: "#efefef",
    color: "#000000",
    muted: "#636563",
    accent: "#0000ff",
    onAccent: "#ffffff",
    /** Cards and panels. */
    surface: "#ffffff",
    good: "#008a29",
    warning: "#c66100",
    danger: "#d60000",
    font: sans18,
    padding: 8,
    gap: 6,
  },
  header: { height: 23, background: "#0000ff", color: "#ffffff", font: sansBold18, margin: 5, widgetFont: sans18 },
  buttons: {
    height: 19,
    /** Replaces `height` on touch boards. */
    touchHeight: 32,
    gap: 3,
    margin: 7,
    radius: 8,
    font: sans18,
    background: "#0000ff",
    color: "#ffffff",
    longColor: "#00ffff",
    chordBackground: "#7b007b",
    chordColor: "#ffffff",
    longPressMs: 250,
  },
  menu: {
    font: sans24,
    smallFont: sans18,
    color: "#000000",
    valueColor: "#000000",
    selectedBackground: "#000000",
    selectedColor: "#efefef",
    arrowColor: "#000000",
    radius: 8,
    left: 20,
    right: 10,
    padding: 10,
    /** Added to the font's line height. */
    rowPadding: 0,
    /** The least height of a row on touch boards. */
    touchRowHeight: 35,
  },
  imageMenu: { font: sansBold24, color: "#ff0000", margin: 10 },
  message: { font: sans24, color: "#000000", margin: 20 },
  focus: { color: "#ff7d00", width: 2 },
  button: {
    font: sans18,
    height: 40,
    padding: 14,
    radius: 8,
    background: "#0000ff",
    color: "#ffffff",
    outline: "#0000ff",
    onBackground: "#ffffff",
    onColor: "#0000ff",
    onOutline: "#0000ff",
    outlineWidth: 2,
  },
  progress: { height: 25, border: 4, radius: 0, color: "#000000", borderColor: "#000000", track: "#efefef", valueColor: "#7b7d7b", font: sansBold18 },
  textBox: { font: sans18, color: "#000000", margin: 5 },
  console: { font: mono12, color: "#000000", margin: 4 },
  input: { font: monoBold24, color: "#00ff00", background: "#000000", top: 50, margin: 10, radius: 0, blinkMs: 500, lockFont: sansBold18, lockColor: "#ff0000" },
  keyboard: { font: sans18, color: "#000000", background: "#ffffff", specialBackground: "#c6c7c6", activeBackground: "#0000ff", activeColor: "#ffffff", radius: 5, gap: 3 },
  control: { height: 36, padding: 8, font: sans18, color: "#000000", track: "#adaead", fill: "#0000ff", knob: "#ffffff", radius: 8 },
  toggle: { width: 48, height: 27 },
  slider: { trackHeight: 6, knobSize: 21, knob: "#0000ff" },
  gauge: { size: 130, thickness: 12, track: "#cecfce", fill: "#0000ff", font: sansBold24, labelFont: sans14, color: "#000000" },
  chart: { height: 100, background: "#ffffff", line: "#0000ff", grid: "#dedfde", thickness: 2 },
  qr: { color: "#000000", background: "#ffffff" },
  toast: { font: sans18, color: "#ffffff", background: "#313031", radius: 10, padding: 8, bottom: 74, durationMs: 2000 },
  battery: { width: 26, empty: "#ff0000", low: "#ffb600", half: "#ffff00", high: "#b5ff00", full: "#00ff00" },
  error: { background: "#840000", color: "#ffffff", font: sans18 },
};

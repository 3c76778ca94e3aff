import { buttonChanged } from "../../framework/input/keys.ts";
import type { Pin, Spi } from "../firmware.ts";
import { startPanel } from "../panel/ili9342.ts";

declare const D4: Pin, D14: Pin, D18: Pin, D19: Pin, D23: Pin, D27: Pin, D32: Pin, D33: Pin, D37: Pin, D38: Pin, D39: Pin;
declare const SPI2: Spi;
declare function setWatch(changed: (event: { state: boolean }) => void, pin: Pin, options: { repeat: true; edge: "both"; debounce: number }): number;
declare function analogWrite(pin: Pin, share: number): void;

export const HAS_TOUCH: boolean = false;
export const HAS_STRIP: boolean = false;
/** The strip buffer: one transfer, or 294 blocks. */
export const TILE_BYTES: number = 4092;

function buttonMoved(index: number, event: { state: boolean }): void {
  buttonChanged(index, !event.state);
}

/** Powers the board up, and calls `ready` when its panel can be drawn on. */
export function startBoard(ready: () => void): void {
  D4.set();
  D14.set();
  SPI2.setup({ sck: D18, mosi: D23, miso: D19, baud: 40e6 });
  [D39, D38, D37].forEach((pin, index) => {
    pin.mode("input");
    setWatch(buttonMoved.bind(undefined, index), pin, { repeat: true, edge: "both", debounce: 10 });
  });
  // The panel that needs inversion pulls its reset line up.
  D33.reset();
  D33.mode("input_pulldown");
  setTimeout(() => {
    const inverted = D33.read();
    D33.mode("output");
    D33.reset();
    setTimeout(() => {
      D33.set();
      setTimeout(() => startPanel(SPI2, D14, D27, inverted, ready), 64);
    }, 8);
  }, 1);
}

/** Runs after the first frame, so that nobody sees the panel's uninitialised memory. */
export function lightUp(): void {
  analogWrite(D32, 0.5);
}

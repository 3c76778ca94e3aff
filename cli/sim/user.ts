import type { BoardName } from "../../framework/platform/boards.ts";
import { type InputPort, type User, userOf } from "../../renderer-canvas/testing/user.ts";
import type { Simulator } from "./simulator.ts";

/** What the device takes to accept a key's edge, and to see a finger move. */
const KEY_DELAY_MS = 10;
const POLL_MS = 20;

/** The simulator's inputs. With `waits`, each lets the time pass that the device needs to notice it. */
export function portOf(simulator: Simulator, waits = true): InputPort {
  const advance = (ms: number): Promise<void> => simulator.advance(ms);
  const port: InputPort = {
    advance,
    async key(index, down) {
      const pins = simulator.board.wiring.keyPins;
      // A touch board has only Core2's strip for keys.
      if (!pins) return port.finger(index & 1, down ? { x: 54 + 106 * index, y: 260 } : undefined);
      await simulator.change((board) => board.drive(pins[index], down ? false : undefined));
      await advance(waits ? KEY_DELAY_MS : 0);
    },
    async finger(index, point) {
      const polling = simulator.board.touch.fingers.size > 0;
      await simulator.change((board) => board.setFinger(index, point && [point.x, point.y]));
      await advance(waits && polling ? POLL_MS : 0);
    },
    async type(key) {
      await simulator.change((board) => board.faces.type(key));
      await advance(0);
    },
  };
  return port;
}

export function simulatorUser(simulator: Simulator, board: BoardName): User {
  return userOf(portOf(simulator), board);
}

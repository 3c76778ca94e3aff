import { getRotation, setRotation } from "m5jsx";

export function turn(): void {
  setRotation(((getRotation() + 1) % 4) as 0 | 1 | 2 | 3);
}

import { readStored, writeStored } from "m5jsx/services";
import type { Slot } from "../schedule/planner.ts";

export const MOST_BOOKINGS = 20;

const KEY = "timer.bookings";

export function bookedSlots(): Slot[] {
  return readStored<Slot[]>(KEY, []);
}

export function saveBookings(slots: Slot[]): void {
  writeStored(KEY, slots.slice(0, MOST_BOOKINGS));
}

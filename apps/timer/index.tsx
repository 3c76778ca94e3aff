import { type Element, onError, useEffect } from "m5jsx";
import { enableWatchdog } from "m5jsx/services";
import { Timezone, isZoneChosen, setDefaultZone } from "m5jsx/time";
import { pollBookings } from "./bookings/polling.ts";
import { log } from "./log.ts";
import { startTimer } from "./match/controls.ts";
import { silenceSiren, wireSiren } from "./match/siren.ts";
import { startNetwork } from "./network.ts";
import { Court } from "./screen/court.tsx";
import { startWeb } from "./web.ts";

/** Long enough for a name lookup and a TLS handshake, which hold the interpreter. */
const WATCHDOG_SECONDS = 30;

// First of all: the firmware pulls the relay's pin up at boot.
wireSiren();
onError((error) => {
  silenceSiren();
  log("Error: " + ((error as Error | undefined)?.message ?? error));
});

let started = false;

/** The services outlive the screen, which an error restarts. */
function startOnce(): void {
  if (started) return;
  started = true;
  if (!isZoneChosen()) setDefaultZone(Timezone.fromPosix("NZST-12NZDT,M9.5.0,M4.1.0/3", "Pacific/Auckland"));
  enableWatchdog(WATCHDOG_SECONDS);
  startTimer();
  startWeb();
  startNetwork();
  pollBookings();
}

export default function CourtTimer(): Element {
  useEffect(startOnce, []);
  return <Court />;
}

import { closeConsoles } from "#platform/system";
import { stopAccessPoint } from "#platform/wifi";
import { link } from "./link.ts";

/** Before the radio's first use, shuts what the firmware leaves open to anyone in range. */
export function secureRadio(): void {
  if (link._jobs) return;
  link._jobs = [];
  closeConsoles();
  stopAccessPoint();
}

/** Runs `job` when the radio is free; it calls `freeRadio` when done. A scan begun during a join would never end. */
export function withRadio(job: () => void): void {
  secureRadio();
  if (link._jobs!.push(job) === 1) job();
}

export function freeRadio(): void {
  const jobs = link._jobs || [];
  jobs.shift();
  if (jobs.length) jobs[0]();
}

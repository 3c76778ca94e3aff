export const systemModel = {
  /** How often the app has asked to reboot. */
  reboots: 0,
  /** Starts the app again. Without it a reboot is only counted. */
  onReboot: undefined as (() => void) | undefined,
  watchdogSeconds: 0,
};

export function resetSystemModel(): void {
  Object.assign(systemModel, { reboots: 0, watchdogSeconds: 0 });
}

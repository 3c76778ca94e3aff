/** `#platform/input`: what the board can sense. Constants in a device build, so that unused input code is dropped. */
export interface InputPlatform {
  /** Whether touch code is needed at all. True on the host, where the board can change. */
  CAN_TOUCH: boolean;
  hasTouch: boolean;
  /** Core2's three touch buttons under the panel. */
  hasStrip: boolean;
}

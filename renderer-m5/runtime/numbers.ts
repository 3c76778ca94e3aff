export function toNumber(value: unknown): number {
  return typeof value === "string" ? +(value.trim() || 0) : +(value as number);
}

/** The firmware rounds halves away from zero. */
export function round(value: number): number {
  const whole = Math.floor(value);
  return value - whole >= 0.5 ? whole + 1 : whole;
}

export function trunc(value: number): number {
  return value < 0 ? Math.ceil(value) : Math.floor(value);
}

export function hypot(...sides: number[]): number {
  return Math.sqrt(sides.reduce((sum, side) => sum + side * side, 0));
}

export function log2(value: number): number {
  const estimate = Math.log(value) / Math.LN2;
  return Math.pow(2, round(estimate)) === value ? round(estimate) : estimate;
}

export function log10(value: number): number {
  const estimate = Math.log(value) / Math.LN10;
  return Math.pow(10, round(estimate)) === value ? round(estimate) : estimate;
}

export function imul(first: number, second: number): number {
  return ((((first >> 16) * (second & 0xffff) + (first & 0xffff) * (second >> 16)) << 16) + (first & 0xffff) * (second & 0xffff)) | 0;
}

export function isFiniteNumber(value: unknown): boolean {
  return typeof value === "number" && isFinite(value);
}

export function isInteger(value: unknown): boolean {
  return isFiniteNumber(value) && Math.floor(value as number) === value;
}

export function isSafeInteger(value: unknown): boolean {
  return isInteger(value) && Math.abs(value as number) <= 9007199254740991;
}

export function isNotANumber(value: unknown): boolean {
  return typeof value === "number" && isNaN(value);
}

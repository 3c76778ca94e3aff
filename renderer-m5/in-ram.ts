/**
 * Makes a function of `a` to `d` that can compact Storage. Compacting moves files, and running code cannot follow its file to a new place.
 * A string literal lies in flash too, so the text is copied.
 */
export function functionInRam(body: string): (...values: unknown[]) => void {
  return new Function("a", "b", "c", "d", atob(btoa(body))) as (...values: unknown[]) => void;
}

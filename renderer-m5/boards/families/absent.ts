// What a board exports for a part that it does not have.

export function nothing(..._ignored: unknown[]): undefined {
  return undefined;
}

/** `"#rgb"`, `"#rrggbb"`, or a number that is already RGB565. */
export type Color = number | `#${string}`;

export function toRgb565(color: Color): number {
  if (typeof color === "number") return color;
  const hex = color.length === 4 ? color[1] + color[1] + color[2] + color[2] + color[3] + color[3] : color.slice(1);
  if (color[0] !== "#" || hex.length !== 6 || /[^0-9a-fA-F]/.test(hex)) {
    throw new Error('"' + color + '" is not a colour. Write "#rgb" or "#rrggbb".');
  }
  const rgb = parseInt(hex, 16);
  return ((rgb >> 8) & 0xf800) | ((rgb >> 5) & 0x07e0) | ((rgb >> 3) & 0x001f);
}

/** The colour `amount` (0 to 1) of the way from one to the other. The panel has no alpha, so this stands in for it. */
export function mixColors(from: Color, to: Color, amount: number): number {
  const start = toRgb565(from);
  const end = toRgb565(to);
  const channel = (mask: number): number => ((start & mask) * (1 - amount) + (end & mask) * amount + 0.001) & mask;
  return channel(0xf800) | channel(0x07e0) | channel(0x001f);
}

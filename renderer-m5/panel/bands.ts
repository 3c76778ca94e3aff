// A band is too big for the buffer, so its shapes are listed, then drawn into one tile of columns after another.
// Walking the scene once for each tile would cost about three times as much.
import { TILE_BYTES } from "#board";
import { bandBottom, bandLeft, bandRight, bandTop, clipBottom, clipLeft, clipRight, clipTop } from "../../framework/paint/paint.ts";
import type { Graphics as Canvas } from "../firmware.ts";
import { chipSelect, selectRows, send, startColumns } from "./ili9342.ts";

declare const Graphics: { createArrayBuffer(width: number, height: number, bits: 16, options: { buffer: ArrayBuffer }): Canvas };

declare const process: { memory(): unknown };

export interface Shape {
  /** Draws on `tile`, whose top left is at `tileLeft`, `bandTop` on the screen. */
  _draw(): void;
  _color?: number;
  /** From `_solidLeft` up to `_solidRight`, the shape fills the band's height with `_color`. */
  _solidLeft?: number;
  _solidRight?: number;
  _left?: number;
  _right?: number;
  _clip?: [left: number, top: number, right: number, bottom: number];
}

/** The firmware throws on a longer transfer. */
const MAX_TRANSFER_BYTES = 4092;
/** A shape takes 8 to 16 blocks. */
const MAX_SHAPES = 20;
/** A narrower run is quicker drawn with its neighbours than sent by itself. */
const MIN_SOLID_WIDTH = 24;

/** Sixteen columns of a band. */
const SMALL_TILE_BYTES = 1280;

let tileBytes = TILE_BYTES;
/** Made first of all, while memory still has a run this long. */
let buffer = /* @__PURE__ */ new ArrayBuffer(TILE_BYTES);

/** The start of the buffer as one row of the screen: for solid runs, and to measure text. */
export let line: Canvas = /* @__PURE__ */ Graphics.createArrayBuffer(320, 1, 16, { buffer });

export let tile: Canvas;
export let tileLeft = 0;
let tileTransfers: Uint8Array[];
export let tileWidth = 0;
let tileHeight = 0;

let bandColor = 0;
/** Missing while the band is one tile, which shapes then draw on at once. */
let shapes: Shape[] | undefined;
let shapeCount = 0;

/** The buffer is the reserve for when memory runs out: a smaller one frees 200 blocks or more, and only paints slower. */
export function shrinkBuffer(): void {
  buffer = line = tile = tileTransfers = shapes = undefined as never;
  tileWidth = 0;
  // Collecting garbage joins the free blocks into runs.
  process.memory();
  buffer = new ArrayBuffer((tileBytes = SMALL_TILE_BYTES));
  line = Graphics.createArrayBuffer(320, 1, 16, { buffer });
}

function openTile(left: number, width: number): void {
  tileLeft = left;
  if (width !== tileWidth || bandBottom - bandTop !== tileHeight) {
    tile = Graphics.createArrayBuffer((tileWidth = width), (tileHeight = bandBottom - bandTop), 16, { buffer });
    let bytes = 2 * width * tileHeight;
    let offset = 0;
    tileTransfers = [];
    if (TILE_BYTES > MAX_TRANSFER_BYTES) {
      for (; bytes > MAX_TRANSFER_BYTES; bytes -= MAX_TRANSFER_BYTES, offset += MAX_TRANSFER_BYTES) {
        tileTransfers.push(new Uint8Array(buffer, offset, MAX_TRANSFER_BYTES));
      }
    }
    tileTransfers.push(new Uint8Array(buffer, offset, bytes));
  }
}

export function beginBand(background: number): void {
  bandColor = background;
  shapeCount = 0;
  if (2 * (bandRight - bandLeft) * (bandBottom - bandTop) > tileBytes) shapes = [];
  else {
    shapes = undefined;
    openTile(bandLeft, bandRight - bandLeft);
    tile.setBgColor(background).clear();
  }
}

/** Adds a shape that lies within the box; `right` and `bottom` are outside it. */
export function addShape(shape: Shape, left: number, top: number, right: number, bottom: number): void {
  if (left < clipRight && right > clipLeft && top < clipBottom && bottom > clipTop) {
    // A tile clips to the band by itself.
    if (
      (top < clipTop && clipTop > bandTop) ||
      (bottom > clipBottom && clipBottom < bandBottom) ||
      (left < clipLeft && clipLeft > bandLeft) ||
      (right > clipRight && clipRight < bandRight)
    ) {
      shape._clip = [(left = clipLeft), clipTop, (right = clipRight), clipBottom];
      shape._solidRight = 0;
    }
    shape._left = left;
    shape._right = right;
    if (!shapes) drawShape(shape);
    else if (shapeCount++ < MAX_SHAPES) shapes.push(shape);
  }
}

function drawShape(shape: Shape): void {
  const clip = shape._clip;
  if (clip) tile.setClipRect(clip[0] - tileLeft, clip[1] - bandTop, clip[2] - tileLeft - 1, clip[3] - bandTop - 1);
  shape._draw();
  if (clip) tile.setClipRect(0, 0, tileWidth, tileHeight);
}

export function endBand(): number | void {
  if (shapeCount > MAX_SHAPES) return (shapes = undefined), (tileBytes / 2 / (bandBottom - bandTop)) | 0;
  chipSelect.reset();
  selectRows(bandTop, bandBottom - 1);
  if (shapes) for (let left = bandLeft; left < bandRight; ) left = sendColumns(left);
  else {
    startColumns(bandLeft, bandRight - 1);
    send(tileTransfers);
  }
  chipSelect.set();
  shapes = undefined;
}

/** Sends the solid run or the tile that starts at `left`, and returns where it ends. */
function sendColumns(left: number): number {
  let color = bandColor;
  let right = bandRight;
  let coveredTo = 0;
  for (const shape of shapes!) {
    if (shape._left! > left) {
      if (shape._left! < right) right = shape._left!;
    } else if (shape._right! > left) {
      if (shape._solidRight! > left && shape._solidLeft! <= left) {
        color = shape._color!;
        right = coveredTo = shape._solidRight!;
      } else right = left;
    }
  }
  if (right >= bandRight || right - left >= MIN_SOLID_WIDTH) return sendSolid(left, right < bandRight ? right : bandRight, color);
  return sendTile(left, coveredTo);
}

function sendSolid(left: number, right: number, color: number): number {
  line.setColor(color).fillRect(0, 0, right - left - 1, 0);
  startColumns(left, right - 1);
  send({ data: new Uint8Array(buffer, 0, 2 * (right - left)), count: bandBottom - bandTop });
  return right;
}

function sendTile(left: number, coveredTo: number): number {
  let right = left + ((tileBytes / 2 / (bandBottom - bandTop)) | 0);
  if (right > bandRight) right = bandRight;
  openTile(left, right - left);
  if (coveredTo < right) tile.setBgColor(bandColor).clear();
  for (const shape of shapes!) if (shape._left! < right && shape._right! > left) drawShape(shape);
  startColumns(left, right - 1);
  send(tileTransfers);
  return right;
}

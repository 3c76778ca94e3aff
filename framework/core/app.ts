import { rotatePanel } from "#platform/surface";
import type { Rotation } from "../platform/surface.ts";
import { setScreenSize } from "../paint/damage.ts";
import type { Component } from "./element.ts";
import { forgetError } from "./errors.ts";
import { cancelFrame, settle } from "./frame-loop.ts";
import { closeScreen, discardNodes, openScreen, refreshAll, screens } from "./screens.ts";

export const PANEL_WIDTH = 320;
export const PANEL_HEIGHT = 240;

export let rotation: Rotation = 0;

/** Turns the picture clockwise by quarter turns, and lays the screen out again. */
export function setRotation(turns: Rotation): void {
  if (turns !== (turns & 3)) throw new Error("Rotation " + turns + " is not 0, 1, 2 or 3 quarter turns.");
  rotation = turns;
  setScreenSize(turns & 1 ? PANEL_HEIGHT : PANEL_WIDTH, turns & 1 ? PANEL_WIDTH : PANEL_HEIGHT);
  rotatePanel(turns);
  refreshAll();
}

export function getRotation(): Rotation {
  return rotation;
}

/** Makes `app` the first screen. A renderer calls it once its panel is ready. */
export function startApp(app: Component): void {
  openScreen({ type: app, props: {} });
  // Screens that modules opened while loading belong on top.
  screens.unshift(screens.pop()!);
}

/** Unmounts everything. Only the preview and tests need it. */
export function stopApp(): void {
  while (screens[1]) closeScreen();
  if (screens[0]) discardNodes(screens.pop()!);
  settle();
  cancelFrame();
  forgetError();
}

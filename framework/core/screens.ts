import { setControls } from "../input/dispatch.ts";
import { Layer } from "../layout/boxes.ts";
import { beginSwitch, invalidateScreen, screenHeight, screenWidth } from "../paint/damage.ts";
import type { Children, Component, Element } from "./element.ts";
import { guard, showError } from "./errors.ts";
import { requestFrame } from "./frame-loop.ts";
import { render } from "./reconciler.ts";
import { hibernate, unmount } from "./unmount.ts";
import type { SceneNode, WidgetNode } from "./widget.ts";

export interface OpenScreen {
  /** Missing while the screen's code loads. */
  _element?: Children;
  /** Its nodes while it is shown; what holds their state while it is covered. */
  _root?: SceneNode;
  _onClose?: () => unknown;
  /** Which of its controls has the focus. */
  _focusIndex?: number;
}

export const screens: OpenScreen[] = [];
export let shownScreen: OpenScreen | undefined;
/** The root node of the shown screen. */
export let shownLayer: WidgetNode | undefined;
export let layersChanged = false;

/**
 * Shows a screen over the current one, which keeps its state and its effects but is not rendered until it is back.
 * Give it `import("./page.tsx")` to load the screen's code only while it is open.
 * Returns a function that closes this very screen, even from under another.
 */
export function openScreen(
  content: Element | Promise<Element | { default: Component }>,
  onClose?: () => unknown,
): () => void {
  const screen: OpenScreen = { _onClose: onClose };
  if (content instanceof Promise) {
    content.then(
      (loaded) => {
        screen._element = "default" in loaded ? { type: loaded.default, props: {} } : loaded;
        refreshAll();
      },
      (error: unknown) => {
        removeScreen(screen);
        showError(error);
      },
    );
  } else screen._element = content;
  screens.push(screen);
  requestSwitch();
  return removeScreen.bind(undefined, screen);
}

/** Closes the top screen. The first screen stays. */
export function closeScreen(): void {
  removeScreen(screens[screens.length - 1]);
}

export function removeScreen(screen: OpenScreen | undefined): void {
  const index = screens.indexOf(screen!);
  if (index > 0) {
    screens.splice(index, 1);
    if (index === screens.length) refreshAll();
    discardNodes(screen!);
    guard(screen!._onClose);
  }
}

export function discardNodes(screen: OpenScreen): void {
  const root = screen._root;
  screen._root = undefined;
  if (screen === shownScreen) shownScreen = shownLayer = undefined;
  if (root) unmount(root);
}

/** Gives up on the shown screen after an error. */
export function dropShownScreen(): void {
  const screen = shownScreen!;
  refreshAll();
  discardNodes(screen);
  removeScreen(screen);
}

/** Renders, lays out and paints the top screen afresh, keeping its state. */
export function refreshAll(): void {
  invalidateScreen();
  requestSwitch();
}

function requestSwitch(): void {
  layersChanged = true;
  requestFrame();
}

/** Puts the shown screen away and brings out the top one. */
export function switchLayers(): void {
  layersChanged = false;
  beginSwitch(shownLayer);
  if (shownScreen) shownScreen._root = hibernate(shownLayer!);
  shownScreen = shownLayer = undefined;
  setControls(undefined);
  const top = screens[screens.length - 1];
  if (top && top._element) {
    shownScreen = top;
    shownLayer = top._root = Object.assign(top._root || { _type: Layer }, {
      _props: { children: top._element },
      x: 0,
      y: 0,
      w: screenWidth,
      h: screenHeight,
    }) as WidgetNode;
    render(shownLayer);
  }
}

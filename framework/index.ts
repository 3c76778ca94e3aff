export { type ReadonlySignal, Signal, batch, computed, effect, signal, untracked } from "@preact/signals-core";

export { type Children, type Component, type Element, Fragment, type MaybeSignal, h, h as createElement } from "./core/element.ts";
export { type Context, createContext, useContext } from "./core/context.ts";
export { useCallback, useComputed, useEffect, useInterval, useMemo, useReducer, useRef, useSignal, useSignalEffect, useState } from "./core/hooks.ts";
export { closeScreen, openScreen } from "./core/screens.ts";
export { onError } from "./core/errors.ts";
export { getRotation, setRotation } from "./core/app.ts";
export type { LayoutProps } from "./core/widget.ts";

export { Box, type BoxProps, Column, Row } from "./layout/boxes.ts";
export { type Color, mixColors } from "./paint/color.ts";
export type { Font } from "./text/font.ts";
export type { Picture } from "./assets/image.ts";
export { theme } from "./theme/theme.ts";
export { themeNames } from "./theme/installed.ts";
export { getTheme, setTheme } from "./theme/switch.ts";

export { Text, type TextProps } from "./widgets/text.ts";
export { Screen, type ScreenProps, setHeaderWidgets } from "./widgets/screen/screen.ts";
export { HeaderWidget, type HeaderWidgetProps } from "./widgets/screen/header-widget.ts";
export { Menu } from "./widgets/menu/menu.ts";
export { Item } from "./widgets/menu/item.ts";
export { menuOrder } from "./widgets/menu/order.ts";
export type { ItemProps, MenuPick, MenuProps } from "./widgets/menu/types.ts";
export { MsgBox, type MsgBoxProps, msgBox } from "./widgets/msg-box.ts";

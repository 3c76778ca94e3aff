import { Button, Column, type Element, Icon, Screen, Text, closeScreen, computed, mixColors, theme, useEffect } from "m5jsx";
import { BatteryIcon, battery, hasTouch } from "m5jsx/device";
import { wifi } from "m5jsx/icons";
import { clockFormat, openSettings, useSettings } from "m5jsx/settings";
import { defaultZone, formatTime, keepTimeSynced, minute, second, syncTime, syncing, timeStatus } from "m5jsx/time";
import { Face } from "./face.tsx";

const SYNC_EVERY_MS = 600_000;

function batteryColor(): number {
  const reading = battery.value;
  return reading?.plugged ? theme.screen.good : reading && reading.level < 25 ? theme.screen.danger : theme.screen.color;
}

function wifiColor(): number {
  return syncing.value ? theme.screen.accent : mixColors(theme.screen.background, theme.screen.color, 0.3);
}

function onButton(name: string): unknown {
  return name === "sync" ? syncTime() : name === "settings" ? openSettings() : closeScreen();
}

/** An analog and a digital clock, which joins the network only to sync. `closable` adds a way back, for use as a screen of another app. */
export default function Clock({ closable }: { closable?: boolean }): Element {
  useSettings();
  useEffect(() => keepTimeSynced({ intervalMs: SYNC_EVERY_MS }), []);
  const time = computed(() => formatTime(clockFormat(true), second.value));
  const date = computed(() => (timeStatus.value === "unset" ? "Time not set" : formatTime("D j M Y", minute.value)));
  const zone = computed(() => defaultZone.value.name.split("_").join(" "));
  return (
    <Screen buttons={closable ? "sync # back # settings" : "sync ## settings"} onButton={onButton} padding={4} gap={0} align="center" justify="center">
      <Face size={132} />
      <Column width={230} padding={[2, 0]}>
        <Text font="bold" align="center">{time}</Text>
        <Text align="center">{date}</Text>
        <Text font="tiny" align="center" color={theme.screen.muted}>{zone}</Text>
      </Column>
      <Icon x={0} y={0} width={48} height={44} icon={wifi} color={computed(wifiColor)} label="Wi-Fi" />
      {hasTouch && <Button x={0} y={0} width={48} height={44} invisible label="Sync" onClick={syncTime} />}
      <BatteryIcon x={282} y={15} fill={computed(batteryColor)} />
    </Screen>
  );
}

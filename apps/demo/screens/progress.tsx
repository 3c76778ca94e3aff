import { type Element, ProgressScreen, closeScreen, useInterval, useSignal } from "m5jsx";

export default function Progress(): Element {
  const done = useSignal(35);
  useInterval(() => (done.value = (done.value + 1) % 101), 250);
  return <ProgressScreen title="Progress" message="Brewing" value={done} showValue onAbort={closeScreen} />;
}

import { type Element, TextBox, useSignal } from "m5jsx";

export default function Reader(): Element {
  const text = useSignal(
    "A TextBox pages through up to 32 KB of text. It wraps only the page that you see, so a long text costs what a short one does.\n\n" +
      "Press the outer buttons, or swipe, to turn the page. With a FACES keyboard attached, you can edit this text and move through it with the arrow keys.\n\n" +
      "Wrapping never splits a character: Zürich, Ærøskøbing, Señor, crème brûlée.",
  );
  return <TextBox title="Text box" text={text} editable />;
}

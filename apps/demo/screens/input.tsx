import { type Element, TextInput, closeScreen, toast } from "m5jsx";

export default function Input(): Element {
  const greet = (name: string): void => {
    closeScreen();
    toast("Hello, " + name);
  };
  return <TextInput title="Your name" value="M5" maxLength={40} onDone={greet} />;
}

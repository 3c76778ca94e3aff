// A six-item menu with a second screen, and a longer one to scroll.
import { type Element, Item, Menu, openScreen } from "m5jsx";

function Drinks(): Element {
  return (
    <Menu title="Drinks">
      <Item label="Espresso" />
      <Item label="Cappuccino" />
      <Item label="Flat white" />
      <Item label="Green tea" />
      <Item label="Hot chocolate" />
      <Item label="Back" />
    </Menu>
  );
}

export default function App(): Element {
  return (
    <Menu title="Kitchen">
      <Item label="Coffee" onPick={() => openScreen(<Drinks />)} />
      <Item label="Toaster" />
      <Item label="Dishwasher" />
      <Item label="Lights" />
      <Item label="Fridge" />
      <Item label="Settings" />
    </Menu>
  );
}

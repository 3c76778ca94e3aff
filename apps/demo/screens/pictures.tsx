import { type Element, ImageMenu } from "m5jsx";
import dawn from "../pictures/dawn.png";
import night from "../pictures/night.png";
import noon from "../pictures/noon.png";

export default function Pictures(): Element {
  const items = [
    { label: "Dawn", image: dawn },
    { label: "Noon", image: noon },
    { label: "Night", image: night },
  ];
  return <ImageMenu title="Pictures" items={items} offset={46} />;
}

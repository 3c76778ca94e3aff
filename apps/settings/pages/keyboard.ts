export { TextInput } from "m5jsx";

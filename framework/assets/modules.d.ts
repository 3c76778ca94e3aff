// The types of imported assets. docs/assets.md lists the options that go between "?" and the last word.

declare module "*.png" {
  const picture: import("m5jsx").Picture;
  export default picture;
}
declare module "*.jpg" {
  export { default } from "*.png";
}
declare module "*.jpeg" {
  export { default } from "*.png";
}
declare module "*&image" {
  export { default } from "*.png";
}
declare module "*&font" {
  const font: import("m5jsx").Font;
  export default font;
}
declare module "*&icon" {
  export { default } from "*&font";
}
declare module "*.svg" {
  export { default } from "*&font";
}
declare module "*?page" {
  /** A whole HTML document, gzipped, as bytes. */
  const html: string;
  export default html;
}

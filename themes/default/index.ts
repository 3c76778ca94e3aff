import { defineTheme } from "m5jsx/theme";

// Every key that a theme leaves out has M5ez's default value.
export default defineTheme({ name: "Default" });

#!/usr/bin/env node
import { register } from "tsx/esm/api";

// The tsconfig.json of the working directory is the app's, not this package's.
register({ tsconfig: false });
await import("./main.ts");

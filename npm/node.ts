import { readFileSync } from "node:fs";
import { initSync } from "../www/pkg/fabriq.js";

initSync({ module: readFileSync(new URL("../www/pkg/fabriq_bg.wasm", import.meta.url)) });

export * from "./api.js";

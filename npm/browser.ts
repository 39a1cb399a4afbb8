import init from "../www/pkg/fabriq.js";

await init({ module_or_path: new URL("../www/pkg/fabriq_bg.wasm", import.meta.url) });

export * from "./api.js";

// Adds to a built site its service worker, and a compressed copy of each file for servers to send.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { brotliCompress, gzip } from "node:zlib";
import { transformWithOxc } from "vite";

const SERVICE_WORKER = "www/service-worker.ts";

const digest = (content: Buffer | string) => createHash("sha256").update(content).digest("base64");
const files = readdirSync("dist", { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => statSync(`dist/${file}`).isFile() && file !== "fabriq.html")
  .sort();

// A later visit starts on the whole module.
const whole = digest(readFileSync("www/pkg/fabriq_bg.wasm"));
const kept = files.filter((file) => !file.endsWith(".wasm") || digest(readFileSync(`dist/${file}`)) === whole);
const hashes = JSON.stringify(Object.fromEntries(kept.map((file) => [file, digest(readFileSync(`dist/${file}`))])));
const { code } = await transformWithOxc(readFileSync(SERVICE_WORKER, "utf8"), SERVICE_WORKER);
writeFileSync("dist/service-worker.js", `const FILES = ${hashes};\nconst RELEASE = "${digest(hashes)}";\n${code}`);

const compressible = process.argv.includes("--uncompressed")
  ? []
  : files.filter((file) => !/\.(woff2|png)$/.test(file));
await Promise.all(
  compressible.map(async (file) => {
    const content = readFileSync(`dist/${file}`);
    writeFileSync(`dist/${file}.br`, await promisify(brotliCompress)(content));
    writeFileSync(`dist/${file}.gz`, await promisify(gzip)(content, { level: 9 }));
  }),
);

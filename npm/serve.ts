#!/usr/bin/env node
// Serves the page on this machine.

import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const USUAL_PORT = 8080;
const USAGE = `Usage: fabriq-page [--port N]
Serves the Fabriq page on 127.0.0.1: on port ${USUAL_PORT} or, if that is taken, on any that is free.`;

function stop(message: string): never {
  console.error(`fabriq-page: ${message}`);
  process.exit(2);
}

function serve(port: number, isChosen: boolean): void {
  const site = sirv(fileURLToPath(new URL("../dist", import.meta.url)), {
    // Looking files up anew lets the site be rebuilt while it is served.
    dev: true,
    etag: true,
    brotli: true,
    gzip: true,
    setHeaders(response, path) {
      // An asset's name holds its hash.
      if (path.startsWith("/assets/")) response.setHeader("Cache-Control", "max-age=31536000, immutable");
    },
  });
  const server = createServer(site);
  server.on("error", (error) => {
    if (isChosen) stop(`cannot listen on port ${port} (${error.message}). Choose another.`);
    serve(0, true);
  });
  server.listen(port, "127.0.0.1", () => {
    console.log(`Fabriq is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  });
}

try {
  const { values } = parseArgs({ options: { port: { type: "string" }, help: { type: "boolean", short: "h" } } });
  const port = values.port ?? process.env.PORT;
  if (values.help) console.log(USAGE);
  else if (!port) serve(USUAL_PORT, false);
  else if (/^\d+$/.test(port) && Number(port) <= 65535) serve(Number(port), true);
  else stop(`the port must be a whole number up to 65535, not "${port}".`);
} catch (error) {
  stop(`${error instanceof Error ? error.message : error}\n${USAGE}`);
}

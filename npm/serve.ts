#!/usr/bin/env node
// Serves the page on this machine.

import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const USAGE = "Usage: fabriq-page [--port N]\nServes the Fabriq page on 127.0.0.1. Port 0 takes any that is free.";

function stop(message: string): never {
  console.error(`fabriq-page: ${message}`);
  process.exit(2);
}

function readPort(): number {
  const options = {
    port: { type: "string", default: process.env.PORT ?? "8080" },
    help: { type: "boolean", short: "h" },
  } as const;
  const { port, help } = parseArgs({ options }).values;
  if (help) {
    console.log(USAGE);
    process.exit(0);
  }
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new Error(`--port must be a whole number up to 65535, not "${port}".`);
  return Number(port);
}

try {
  const port = readPort();
  const server = createServer(sirv(fileURLToPath(new URL("../dist", import.meta.url)), { etag: true }));
  server.on("error", (error) => stop(`cannot listen on port ${port} (${error.message}). Choose another with --port.`));
  server.listen(port, "127.0.0.1", () =>
    console.log(`Fabriq is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`),
  );
} catch (error) {
  stop(`${error instanceof Error ? error.message : error}\n${USAGE}`);
}

// Finds Chromium. Run by itself, it prints the path, or fails if there is none.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium, type LaunchOptions } from "@playwright/test";

function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = (...names: string[]) => names.flatMap((name) => folders.map((folder) => join(folder, name)));
  // The headless shell opens a page in about two thirds of the time.
  const paths = [process.env.CHROMIUM, ...onPath("chromium-headless-shell"), chromium.executablePath()];
  return [...paths, ...onPath("chromium", "google-chrome")].find((path) => path && existsSync(path));
}

/** Chromium with nothing of its own going out to the network. */
export const launchOptions: LaunchOptions = {
  executablePath: findChromium(),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (!launchOptions.executablePath) process.exit(1);
  console.log(launchOptions.executablePath);
}

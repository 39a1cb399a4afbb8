import { resolve } from "node:path";
import { defineConfig, type Plugin } from "vite";
import { readCourse } from "./scripts/lessons/course.ts";
import { manual } from "./scripts/manual.ts";
import { notices } from "./scripts/notices.ts";
import { preview } from "./scripts/preview.ts";
import { singleFile } from "./scripts/single-file.ts";

const course: Plugin = {
  name: "course",
  resolveId: (id) => (id === "virtual:course" ? `\0${id}` : undefined),
  load(id) {
    if (id !== "\0virtual:course") return;
    return `export default ${JSON.stringify(readCourse())}`;
  },
};

// The mode "offline" adds fabriq.html to a site that has been built. The mode "loopback" is for a visitor on this
// machine. Neither has a download to shorten, so in both the whole module stands in for the first.
export default defineConfig(({ mode }) => {
  const isOffline = mode === "offline";
  const alias = [];
  if (isOffline) alias.push({ find: /^.*\/assets\.ts$/, replacement: resolve("www/src/core/assets.offline.ts") });
  if (isOffline || mode === "loopback") alias.push({ find: /^.*\/first\//, replacement: `${resolve("www/pkg")}/` });
  return {
    root: "www",
    // Relative addresses let the site work under any sub-path.
    base: "./",
    plugins: [course, isOffline ? singleFile("fabriq.html") : [manual, notices, preview]],
    resolve: { alias },
    build: {
      outDir: "../dist",
      emptyOutDir: !isOffline,
      target: "es2022",
      // The site's content security policy allows no data addresses.
      assetsInlineLimit: () => isOffline,
      cssCodeSplit: !isOffline,
      modulePreload: false,
      chunkSizeWarningLimit: 5000,
      rolldownOptions: { output: { codeSplitting: !isOffline } },
    },
  };
});

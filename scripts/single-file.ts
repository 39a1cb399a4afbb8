// A Vite plugin that folds a build into one page, which works when it is opened from disk.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Plugin } from "vite";

function digest(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

export function singleFile(name: string): Plugin {
  return {
    name: "single-file",
    enforce: "post",
    // Vite fills in its own placeholders last of all, so this must come later still.
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const take = (ending: string) =>
          Object.values(bundle)
            .filter(({ fileName }) => fileName.endsWith(ending))
            .map((file) => {
              delete bundle[file.fileName];
              return file.type === "chunk" ? file.code : Buffer.from(file.source).toString();
            })
            .join("\n");
        const icon = `data:image/svg+xml;base64,${Buffer.from(take(".svg")).toString("base64")}`;
        const withIcon = (text: string) => text.replace(/(\.\/assets\/)?icon-[\w-]+\.svg/g, icon);
        // Either sequence would end the element early. The escape means the same in JavaScript.
        const script = withIcon(take(".js")).replace(/<(?=\/script|!--)/gi, "\\x3C");
        const style = take(".css");
        const policy =
          `default-src 'none'; script-src ${digest(script)} 'wasm-unsafe-eval'; worker-src blob:; ` +
          `style-src ${digest(style)}; font-src data:; img-src data:; base-uri 'none'; form-action 'none'`;
        const source = withIcon(take(".html"))
          .replace(/default-src[^"]*/, policy)
          .concat(`<!--\n${readFileSync("dist/notices.txt", "utf8").replaceAll("-->", "- ->")}-->\n`)
          .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${style}</style>`)
          .replace(/<script type="module"[^>]*>/, () => `<script type="module">${script}`);
        this.emitFile({ type: "asset", fileName: name, source });
      },
    },
  };
}

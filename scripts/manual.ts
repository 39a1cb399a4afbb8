// A Vite plugin that adds the docs to the site, as plain pages under manual/.

import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { Marked } from "marked";
import type { Plugin } from "vite";

const CONTENTS = {
  guide: "Guide",
  files: "Files",
  reference: "Reference",
  accuracy: "Accuracy",
  simulation: "Simulation",
  teaching: "Teaching",
  command: "Command",
};

function render(file: string, models: string[]): string {
  const up = "../".repeat(file.split("/").length - 1);
  const markdown = new Marked({
    renderer: {
      heading({ tokens, depth, text }) {
        const id = text
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-");
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        // The site has the docs, and not the source that they point to.
        if (posix.join(posix.dirname(file), href).startsWith("..")) return text;
        return `<a href="${href.replace(/\.md(?=#|$)/, ".html")}">${text}</a>`;
      },
    },
  });
  const source = readFileSync(`docs/${file}`, "utf8");
  const link = (page: string, name: string) => `<a href="${up}${page}.html">${name}</a>`;
  const pages = Object.entries(CONTENTS).map(([page, name]) => link(page, name));
  return `<!doctype html>
<html lang="en-GB">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self'; img-src 'self'">
<title>${/^# (.*)/.exec(source)?.[1]?.replaceAll("`", "")} · Fabriq manual</title>
<link rel="icon" href="${up}icon.svg">
<link rel="stylesheet" href="${up}manual.css">
<nav aria-label="Manual">
<p><a href="${up}../"><b>Fabriq</b></a> ${pages.join(" ")} <a href="${up}../notices.txt">Notices</a></p>
<p>Models: ${models.map((model) => link(`models/${model}`, model)).join(" ")}</p>
</nav>
<main>
${markdown.parse(source)}</main>
</html>
`;
}

export const manual: Plugin = {
  name: "manual",
  generateBundle() {
    const emit = (file: string, source: string | Buffer) =>
      this.emitFile({ type: "asset", fileName: `manual/${file}`, source });
    const models = readdirSync("docs/models").map((file) => file.replace(".md", ""));
    for (const path of readdirSync("docs", { recursive: true, encoding: "utf8" })) {
      const file = path.replaceAll("\\", "/");
      if (file.endsWith(".md")) emit(file.replace(/md$/, "html"), render(file, models));
      else if (file.endsWith(".svg")) emit(file, readFileSync(`docs/${file}`));
    }
    for (const file of ["manual.css", "icon.svg"]) emit(file, readFileSync(`www/${file}`));
  },
};

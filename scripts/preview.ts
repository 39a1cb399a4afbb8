// A Vite plugin that puts the opening example and the lessons' text into index.html, to be read while the module loads.

import { createHash } from "node:crypto";
import temml from "temml";
import type { Plugin } from "vite";
import { edited, formOf, Session, svgOf } from "../www/pkg/fabriq.js";
import { formatNumber } from "../www/src/core/text.ts";
import type { Block, Lesson, Piece } from "../www/src/course/content.ts";
import { readCourse } from "./lessons/course.ts";

interface Module {
  address: string;
  bytes: number;
}

/**
 * The script that shows the preview of what the address asks for, and starts to fetch a module. Any other link has no
 * preview, as the example is not its answer. A service worker has the whole module at hand.
 */
function chooser(modules: Record<"first" | "whole", Module | undefined>): string {
  return `{
const lesson = /[#&]lesson=([\\w-]+)/.exec(location.hash)?.[1];
document.getElementById(location.hash.length < 2 ? "preview-example" : "preview-lesson-" + lesson)?.removeAttribute("hidden");
document.querySelector(".no-script").remove();
const modules = ${JSON.stringify(modules)};
const name = (document.documentElement.dataset.module = modules.first && !navigator.serviceWorker?.controller ? "first" : "whole");
const { address, bytes } = modules[name];
Object.assign(document.querySelector("progress"), { max: bytes, value: 0 });
if (location.protocol !== "file:") {
  document.querySelector(".no-server").remove();
  document.head.append(Object.assign(document.createElement("link"), { rel: "preload", as: "fetch", crossOrigin: "", href: address }));
}
}`;
}

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
}

function html(piece: Piece): string {
  if (typeof piece === "string") return escaped(piece);
  if (piece.kind === "term") return escaped(piece.text);
  if (piece.kind === "formula") {
    // The content security policy allows no styles in the markup.
    const maths = temml.renderToString(piece.tex, { wrap: "none" }).replace(/ (style|class)="[^"]*"/g, "");
    return piece.isBlock ? `<p class="formula">${maths}</p>` : maths;
  }
  const tag = piece.tag === "a" ? "span" : piece.tag;
  return tag === "br" ? "<br>" : `<${tag}>${piece.children.map(html).join("")}</${tag}>`;
}

function blockOf(block: Block): string {
  if (block.kind === "text") return html(block.piece);
  return "question" in block
    ? `<p class="to-come">${block.question.map(html).join("")}</p>`
    : '<p class="to-come figure">The figure is loading.</p>';
}

function lessonOf({ name, title, blocks }: Lesson): string {
  const text = blocks.map(blockOf).join("\n");
  return `<div id="preview-lesson-${name}" class="lesson" hidden><h1>${escaped(title)}</h1>\n${text}</div>`;
}

function example(): { title: string; summary: string; tiles: string; chart: string } {
  const [draft, session] = [edited([], { open: "" }), new Session()];
  const tiles = session
    .ask(draft)
    .metric_rows.flatMap(({ headline, label, unit, estimates: [own] }) =>
      headline && typeof own?.value === "number"
        ? `<div class="tile"><dt>${escaped(label)}</dt><dd class="value"><b>${formatNumber(own.value)}</b> <small>${escaped(unit)}</small></dd></div>`
        : [],
    );
  while (!session.advance());
  const chart = session.chart();
  if (!chart) throw new Error("the opening example has no chart");
  return { ...formOf(draft, null).model, tiles: tiles.join(""), chart: svgOf(chart) };
}

export const preview: Plugin = {
  name: "preview",
  transformIndexHtml: {
    order: "post",
    handler(page, { bundle = {} }) {
      const moduleIn = (folder: string): Module | undefined => {
        const isSource = (name: string) => name.replaceAll("\\", "/").endsWith(`${folder}/fabriq_bg.wasm`);
        const file = Object.values(bundle).find(
          (file) => file.type === "asset" && file.originalFileNames.some(isSource),
        );
        return file?.type === "asset" ? { address: `./${file.fileName}`, bytes: file.source.length } : undefined;
      };
      const whole = moduleIn("pkg");
      if (!whole) throw new Error("the build has no www/pkg/fabriq_bg.wasm");
      const first = moduleIn("first");
      const script = chooser({ whole, first: first?.address === whole.address ? undefined : first });
      const { lessons } = readCourse();
      const { title, summary, tiles, chart } = example();
      const previews = `<div id="preview-example" class="calculator" hidden>
<div class="side card"><h1>${escaped(title)}</h1><p class="help">${escaped(summary)}</p></div>
<div class="answer"><dl class="headline">${tiles}</dl><div class="card chart">${chart.replace(/ style="[^"]*"/g, "")}</div></div></div>
${lessons.map(lessonOf).join("\n")}`;
      const hash = createHash("sha256").update(script).digest("base64");
      return page
        .replace("script-src 'self'", `$& 'sha256-${hash}'`)
        .replace("<!-- previews -->", () => `${previews}\n<script>${script}</script>`);
    },
  },
};

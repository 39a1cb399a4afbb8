// A Vite plugin that puts the opening example and the lessons' text into index.html, to be read while the module loads.

import { createHash } from "node:crypto";
import temml from "temml";
import type { Plugin } from "vite";
import { catalogue, edited, formOf, Session, svgOf } from "../www/pkg/fabriq.js";
import { formatNumber } from "../www/src/core/text.ts";
import type { Block, Lesson, Piece } from "../www/src/course/content.ts";
import { readCourse } from "./lessons/course.ts";

interface Module {
  address: string;
  bytes: number;
}

/** The module that solves each model, and all the figures of each lesson. */
interface Needs {
  model: Record<string, string>;
  lesson: Record<string, string>;
  opening: string;
}

/**
 * The script that shows the preview of what the address asks for, and starts on the module that can answer it.
 * Any other link has no preview, as the example is not its answer. A service worker has the whole module at hand.
 */
function chooser(modules: Record<string, Module>, needs: Needs): string {
  return `{
const lesson = /[#&]lesson=([\\w-]+)/.exec(location.hash)?.[1];
document.getElementById(location.hash.length < 2 ? "preview-example" : "preview-lesson-" + lesson)?.removeAttribute("hidden");
document.querySelector(".no-script").remove();
const [modules, needs] = ${JSON.stringify([modules, needs])};
const keys = [...new URLSearchParams(location.hash.slice(1).toLowerCase().replaceAll("_", "-"))];
const models = keys.filter(([key]) => /(^|\\.)model$/.test(key)).map(([, name]) => needs.model[name]);
const [one = needs.opening, other] = new Set((lesson ? [needs.lesson[lesson]] : models).filter((name) => Object.hasOwn(modules, name)));
const name = (document.documentElement.dataset.module = other || navigator.serviceWorker?.controller ? "whole" : one);
const { address, bytes } = modules[name];
Object.assign(document.querySelector("progress"), { max: bytes, value: 0 });
if (location.protocol !== "file:") {
  document.querySelector(".no-server").remove();
  document.head.append(Object.assign(document.createElement("link"), { rel: "preload", as: "fetch", crossOrigin: "", href: address }));
}
}`;
}

function needsOf(lessons: Lesson[]): Needs {
  const model = Object.fromEntries(catalogue().map(({ name, first_module }) => [name, first_module]));
  const ofLink = (link: string) => model[formOf(edited([], { open: link }), null).model.name] ?? "whole";
  const ofLesson = ({ name, blocks }: Lesson) => {
    const [one = "whole", other] = new Set(blocks.flatMap((block) => ("link" in block ? ofLink(block.link) : [])));
    return [name, other ? "whole" : one];
  };
  return { model, lesson: Object.fromEntries(lessons.map(ofLesson)), opening: ofLink("") };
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
      const moduleOf = (module: string): Module => {
        const source = module === "whole" ? "pkg/fabriq_bg.wasm" : `first/${module}.wasm`;
        const isSource = (name: string) => name.replaceAll("\\", "/").endsWith(source);
        const file = Object.values(bundle).find(
          (file) => file.type === "asset" && file.originalFileNames.some(isSource),
        );
        if (file?.type !== "asset") throw new Error(`the build has no www/${source}`);
        return { address: `./${file.fileName}`, bytes: file.source.length };
      };
      const { lessons } = readCourse();
      const needs = needsOf(lessons);
      const names = ["whole", ...Object.values(needs.model)];
      const script = chooser(Object.fromEntries(names.map((name) => [name, moduleOf(name)])), needs);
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

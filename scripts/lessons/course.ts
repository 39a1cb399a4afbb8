// Reads www/lessons into the module `virtual:course`. A mistake in a lesson fails the build.

import { readdirSync, readFileSync } from "node:fs";
import type { Token } from "marked";
import { find, link as tidyLink } from "../../www/pkg/fabriq.js";
import type { Block, Course, Exercise, Lesson, Prediction } from "../../www/src/course/content.ts";
import { compute, expand, type Scenarios } from "./numbers.ts";
import { markdown, Typesetter } from "./text.ts";

const FOLDER = "www/lessons";
const GLOSSARY = "glossary.md";

function read(file: string): string {
  return readFileSync(`${FOLDER}/${file}`, "utf8")
    .replace(/^\ufeff/, "")
    .replaceAll("\r\n", "\n");
}

/** The `key: value` lines of a block. */
function fieldsOf(text: string): Record<string, string> {
  return Object.fromEntries([...text.matchAll(/^([\w-]+):\s*(.*?)\s*$/gm)].map(([, key, value]) => [key, value]));
}

function prediction(text: string): Prediction {
  const lines = text.split("\n");
  const isOption = (line: string) => /^[-*] /.test(line);
  const options = lines.filter(isOption);
  const right = options.findIndex((option) => option.startsWith("*"));
  if (right < 0) throw new Error("a prediction needs one option that starts with * and so is right");
  return {
    kind: "predict",
    question: Typesetter.line(lines.slice(0, lines.findIndex(isOption)).join(" ")),
    options: options.map((option) => Typesetter.line(option.slice(2))),
    right,
    explanation: Typesetter.line(lines.slice(lines.findLastIndex(isOption) + 1).join(" ")),
  };
}

function exercise({ ask = "", hint = "", within = "0" }: Record<string, string>, link: string): Exercise {
  const { key, value, summary } = find(link);
  if (value === null) throw new Error(`an exercise has no answer: ${summary}`);
  const [question, help] = [Typesetter.line(ask), Typesetter.line(hint)];
  return { kind: "exercise", question, hint: help, link, key, within: Number.parseFloat(within) / 100 };
}

function blocksOf(token: Token, scenarios: Scenarios, typesetter: Typesetter): Block[] {
  const [kind, text] = token.type === "code" ? [token.lang, token.text] : [];
  const fields = fieldsOf(text ?? "");
  const link = () => tidyLink(expand(fields.link ?? "", scenarios));
  switch (kind) {
    case "scenarios":
      return [];
    case "figure":
    case "network":
      // An embed's keys are checked against the model, and so a misspelt control fails the build.
      if (fields.controls) tidyLink(`${link()}&embed=${fields.controls}`);
      return [{ kind, link: link(), controls: fields.controls?.replaceAll("-", "_").split(/\s*,\s*/) ?? [] }];
    case "film":
      return [{ kind, link: link() }];
    case "predict":
      return [prediction(text)];
    case "exercise":
      return [exercise(fields, link())];
    default:
      return typesetter.pieces([token]).map((piece) => ({ kind: "text", piece }));
  }
}

function lesson(file: string, terms: string[]): Lesson {
  try {
    const source = read(file);
    const scenarios = fieldsOf(/^```scenarios\n(.*?)^```/ms.exec(source)?.[1] ?? "");
    const [first, ...tokens] = markdown.lexer(compute(source, scenarios).trim());
    if (first?.type !== "heading") throw new Error("it must start with its question, as a # heading");
    const typesetter = new Typesetter(terms);
    const blocks = tokens.flatMap((token) => blocksOf(token, scenarios, typesetter));
    return { name: file.replace(/^\d+-|\.md$/g, ""), title: first.text, blocks };
  } catch (error) {
    throw new Error(`${FOLDER}/${file}: ${error instanceof Error ? error.message : error}`);
  }
}

function readAll(): Course {
  const entries = read(GLOSSARY)
    .split(/^## /m)
    .slice(1)
    .map((entry) => entry.trim().split("\n"));
  const glossary = Object.fromEntries(entries.map(([term, ...lines]) => [term, lines.join(" ").trim()]));
  const files = readdirSync(FOLDER).filter((file) => file.endsWith(".md") && file !== GLOSSARY);
  files.sort((one, other) => one.localeCompare(other, "en", { numeric: true }));
  return { lessons: files.map((file) => lesson(file, Object.keys(glossary))), glossary };
}

let course: Course | undefined;

/** Read once, since a lesson's numbers may take a simulation. */
export function readCourse(): Course {
  course ??= readAll();
  return course;
}

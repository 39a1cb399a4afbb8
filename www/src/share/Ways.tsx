// Every way to take the work away, but for its link: files, commands and a snippet to embed.

import { useMemo, useState } from "preact/hooks";
import { fullLink, isTooLong } from "../core/address.ts";
import { type Chart, csvOf, type Exports, edited, exportsOf, formOf, svgOf } from "../core/module.ts";
import { Toggle } from "../form/inputs.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";
import { ControlChoice } from "./ControlChoice.tsx";
import { Copy } from "./Copy.tsx";
import { download, downloadPicture, textFile } from "./download.ts";

function Snippet({ label, text }: { label: string; text: string }) {
  return (
    <div class="snippet">
      <textarea readOnly rows={2} aria-label={label} value={text} />
      <Copy label="Copy" text={text} />
    </div>
  );
}

function Embedding({ calculator }: { calculator: CalculatorState }) {
  const { menus, model } = calculator.form;
  const [keys, setKeys] = useState([menus.x]);
  const draft = edited(calculator.draft, {
    set: [
      ["embed", keys.join() || "none"],
      ["show", null],
    ],
  });
  const address = fullLink(formOf(draft, null).link).replaceAll("&", "&amp;").replaceAll('"', "%22");
  const snippet = `<iframe src="${address}" title="${model.title} in Fabriq" width="800" height="680"></iframe>`;
  return (
    <>
      <ControlChoice
        legend="The chart alone, for a slide or a course page, with these controls:"
        offers={menus.splits}
        keys={keys}
        setKeys={setKeys}
      />
      <Snippet label="Embedding snippet" text={snippet} />
    </>
  );
}

function BookSim({ name, exports }: { name: string; exports: Exports }) {
  const { booksim, no_booksim, network_file } = exports;
  if (!booksim && !no_booksim) return null;
  const save = (label: string, file: string, text: string) => (
    <button type="button" onClick={() => download(file, textFile(text, "text/plain"))}>
      {label}
    </button>
  );
  return (
    <>
      <h3>BookSim</h3>
      {booksim && (
        <p class="toolbar">
          {save("BookSim configuration", `${name}.cfg`, booksim.configuration)}
          {booksim.network && save("Its network file", network_file, booksim.network)}
        </p>
      )}
      {(booksim?.notes ?? [no_booksim]).map((note) => (
        <p class="help">{note}</p>
      ))}
    </>
  );
}

export function Ways({ calculator, chart }: { calculator: CalculatorState; chart: Chart }) {
  const exports = useMemo(() => exportsOf(calculator.draft), [calculator.draft]);
  const { json, whole_json, caption, solve, plot } = exports;
  const [isCited, setCited] = useState(true);
  const [isWhole, setWhole] = useState(true);
  const link = isTooLong(calculator.form.link) ? null : fullLink(calculator.form.link);
  const figure = isCited ? { ...chart, caption, link } : chart;
  const name = `fabriq-${calculator.form.model.name}`;
  const files: [string, () => void][] = [
    ["Chart as PNG", () => downloadPicture(`${name}.png`, figure)],
    ["Chart as SVG", () => download(`${name}.svg`, textFile(svgOf(figure), "image/svg+xml"))],
    ["Data as CSV", () => download(`${name}.csv`, textFile(csvOf(chart), "text/csv"))],
    ["Scenario as JSON", () => download(`${name}.json`, textFile(isWhole ? whole_json : json, "application/json"))],
  ];
  return (
    <div class="stack">
      <h3>Download</h3>
      <p class="toolbar">
        {files.map(([label, save]) => (
          <button type="button" disabled={calculator.isBusy || calculator.isRefining} onClick={save}>
            {label}
          </button>
        ))}
      </p>
      <p class="toolbar">
        <Toggle label="Figures carry their parameters, source and link" on={isCited} change={setCited} />
        <Toggle label="The scenario keeps its pins and chart" on={isWhole} change={setWhole} />
      </p>
      <BookSim name={name} exports={exports} />
      <h3>Command line</h3>
      <Snippet label="Command for the results" text={solve} />
      <Snippet label="Command for the chart" text={plot} />
      <h3>Embed</h3>
      <Embedding calculator={calculator} />
    </div>
  );
}

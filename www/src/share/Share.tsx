import { useMemo, useRef, useState } from "preact/hooks";
import { fullLink, isTooLong } from "../core/address.ts";
import { loaded } from "../core/loading.ts";
import { type Chart, csvOf, type Exports, edited, exportsOf, formOf, svgOf } from "../core/module.ts";
import { Toggle } from "../form/inputs.tsx";
import { Icon } from "../Icon.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";
import { ControlChoice } from "./ControlChoice.tsx";
import { Copy } from "./Copy.tsx";
import { download, downloadPicture, textFile } from "./download.ts";

interface Props {
  calculator: CalculatorState;
  chart: Chart | undefined;
}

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

function Ways({ calculator, chart }: Props & { chart: Chart }) {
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

/** Offers the file in place of a link that no browser would take. */
export function LongLink({ calculator: { draft, form } }: { calculator: CalculatorState }) {
  if (!isTooLong(form.link)) return null;
  const save = () =>
    download(`fabriq-${form.model.name}.json`, textFile(exportsOf(draft).whole_json, "application/json"));
  return (
    <p class="notice warning" role="status">
      <b>This is too large for a link.</b> Browsers take 1 MiB at most, so the address no longer holds your work.{" "}
      {form.is_valid && loaded.isWhole && (
        <button type="button" class="link" onClick={save}>
          Save it as a file
        </button>
      )}
    </p>
  );
}

/** Copy link, and a dialog with every other way to take the work away. */
export function Share({ calculator, chart }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [isOpen, setOpen] = useState(false);
  const open = () => {
    setOpen(true);
    dialog.current?.showModal();
  };
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={open}>
        <Icon name="share" /> <span class="wide">Share</span>
      </button>
      {!isTooLong(calculator.form.link) && <Copy label="Copy link" text={fullLink(calculator.form.link)} primary />}
      <dialog ref={dialog} closedby="any" aria-labelledby="share" onClose={() => setOpen(false)}>
        <div class="card-head">
          <h2 id="share">Share</h2>
          <button type="button" class="quiet" aria-label="Close" onClick={() => dialog.current?.close()}>
            <Icon name="close" />
          </button>
        </div>
        {isOpen &&
          (!loaded.isWhole ? (
            <p>{calculator.loadFailure ?? "Loading…"}</p>
          ) : chart && !calculator.isOutdated ? (
            <Ways calculator={calculator} chart={chart} />
          ) : (
            <p>Mend the input first: there are no results for it yet.</p>
          ))}
      </dialog>
    </>
  );
}

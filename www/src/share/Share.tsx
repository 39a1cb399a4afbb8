import { useRef, useState } from "preact/hooks";
import { fullLink, isTooLong } from "../core/address.ts";
import { lazy } from "../core/lazy.tsx";
import { loaded } from "../core/loading.ts";
import { type Chart, exportsOf } from "../core/module.ts";
import { Icon } from "../Icon.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";
import { Copy } from "./Copy.tsx";
import { download, textFile } from "./download.ts";

const Ways = lazy("Sharing", async () => (await import("./Ways.tsx")).Ways);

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
export function Share({ calculator, chart }: { calculator: CalculatorState; chart: Chart | undefined }) {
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

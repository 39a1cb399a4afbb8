// What became of the last file: read, refused, or open to more than one reading.

import { useEffect, useMemo, useRef } from "preact/hooks";
import { lazy } from "../core/lazy.tsx";
import { diagramOf, type Import } from "../core/module.ts";
import { Icon } from "../Icon.tsx";
import { OpenButton, useImporter } from "./Import.tsx";

const Picture = lazy("The picture", async () => (await import("../picture/Picture.tsx")).Picture);

/** What was understood, with the network that it gave and all that was dropped or assumed. */
function Understood({ name, taken, undo }: { name: string; taken: Import; undo(): void }) {
  const hasPicture = !["points", "scenario", "booksim"].includes(taken.name);
  const diagram = useMemo(() => (hasPicture ? diagramOf(taken.draft) : null), [taken]);
  return (
    <div class="understood">
      <div>
        <div role="status">
          <p>
            <b>{name} was read.</b> {taken.label}.
          </p>
          {taken.notes.length > 0 && (
            <ul>
              {taken.notes.map((note) => (
                <li>{note}</li>
              ))}
            </ul>
          )}
        </div>
        {taken.details.length > 0 && (
          <details>
            <summary>Which keys were used and ignored</summary>
            <ul>
              {taken.details.map((detail) => (
                <li>{detail}</li>
              ))}
            </ul>
          </details>
        )}
        <button type="button" title="Go back to what you had before this file" onClick={undo}>
          Undo
        </button>
      </div>
      {diagram && <Picture diagram={diagram} />}
    </div>
  );
}

export function ImportNotice() {
  const importer = useImporter();
  const notice = useRef<HTMLDivElement>(null);
  const result = importer?.result;
  useEffect(() => {
    if (result) notice.current?.scrollIntoView({ block: "nearest" });
  }, [result]);
  if (!importer || !result) return null;
  return (
    <div ref={notice} class={`import ${"error" in result ? "problem" : "notice"}`}>
      {"isReading" in result && <p role="status">Reading {result.name}…</p>}
      {"error" in result && (
        <p role="alert">
          <b>{result.name} was not read,</b> and your work is untouched. {result.error}
        </p>
      )}
      {"taken" in result && <Understood name={result.name} taken={result.taken} undo={importer.undo} />}
      {"waiting" in result && (
        <div>
          <p role="status">
            <b>{result.name} needs a second file.</b> Its network is in <code>{result.waiting.needs}</code>. Open, drop
            or paste that too.
          </p>
          {result.fault && <p role="alert">{result.fault}</p>}
          <OpenButton label="Open the network file" kind="edges" />
        </div>
      )}
      {"choices" in result && (
        <div>
          <p role="status">
            <b>{result.name} can be read in more than one way.</b> Which is it?
          </p>
          {result.choices.map((choice) => (
            <button type="button" title={choice.notes.join(" ")} onClick={() => importer.take(result.name, choice)}>
              {choice.label}
            </button>
          ))}
        </div>
      )}
      <button type="button" class="quiet" aria-label="Dismiss" onClick={importer.dismiss}>
        <Icon name="close" />
      </button>
    </div>
  );
}

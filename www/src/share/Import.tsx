// Bringing a file in by picker, drop or paste.

import { type ComponentChildren, createContext } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { type Import, importsOf } from "../core/module.ts";
import { messageOf } from "../core/text.ts";
import { Icon } from "../Icon.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

/** Enough to tell that a file is past the readers' limit, without reading all of it. */
const MOST_BYTES = 17 << 20;

type Result = { name: string } & ({ error: string } | { choices: Import[] } | { taken: Import });

interface Importer {
  result: Result | undefined;
  pick(kind: string | undefined): void;
  take(name: string, chosen: Import): void;
  paste(text: string, kind: string): void;
  dismiss(): void;
}

const Importing = createContext<Importer | undefined>(undefined);

function isField(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches("textarea, input[type=text]");
}

export function ImportProvider({ calculator, children }: { calculator: CalculatorState; children: ComponentChildren }) {
  const [result, setResult] = useState<Result | undefined>();
  const picker = useRef<HTMLInputElement>(null);
  const wanted = useRef<string | undefined>(undefined);
  const take = (name: string, taken: Import) => {
    calculator.apply({ replace: taken.draft });
    setResult({ name, taken });
  };
  const read = async (name: string, content: Blob, kind?: string) => {
    try {
      const bytes = new Uint8Array(await content.slice(0, MOST_BYTES).arrayBuffer());
      const choices = importsOf(bytes, kind ?? null, calculator.draft);
      if (choices.length === 1 && choices[0]) take(name, choices[0]);
      else setResult({ name, choices });
    } catch (error) {
      setResult({ name, error: messageOf(error) });
    }
  };
  const paste = (text: string, kind?: string) => read("The pasted text", new Blob([text]), kind);
  const receive = useRef((_: Event, _data: DataTransfer | null) => {});
  receive.current = (event, data) => {
    const [file, text] = [data?.files[0], data?.getData("text/plain")];
    if (!file && (!text?.trim() || isField(event.target))) return;
    event.preventDefault();
    if (file) read(file.name, file);
    else paste(text ?? "");
  };
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(), {
      signal,
    });
    addEventListener("drop", (event) => receive.current(event, event.dataTransfer), { signal });
    addEventListener("paste", (event) => receive.current(event, event.clipboardData), { signal });
    return () => listening.abort();
  }, []);
  const pick = (kind: string | undefined) => {
    wanted.current = kind;
    picker.current?.click();
  };
  const picked = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    const file = input.files?.[0];
    if (file) read(file.name, file, wanted.current);
    // Picking the same file again must count as a change.
    input.value = "";
    wanted.current = undefined;
  };
  return (
    <Importing.Provider value={{ result, pick, take, paste, dismiss: () => setResult(undefined) }}>
      {children}
      <input type="file" ref={picker} hidden onChange={picked} />
    </Importing.Provider>
  );
}

/** Has a paste that replaces all of a field read like a file of `kind`, with its headings and separators. */
export function usePaste(kind: string | null): (event: ClipboardEvent) => void {
  const importer = useContext(Importing);
  return (event) => {
    const { selectionStart, selectionEnd, value } = event.currentTarget as HTMLTextAreaElement;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!importer || !kind || selectionEnd - selectionStart < value.length || !text.trim().includes("\n")) return;
    event.preventDefault();
    importer.paste(text, kind);
  };
}

/** Opens the picker for a file of one kind or, with none, of any. */
export function OpenButton({ label, kind }: { label: string; kind?: string }) {
  const importer = useContext(Importing);
  const hint = "A scenario, traffic matrix, edge list, measured points or .jmva file. You can also drop or paste one.";
  if (!importer) return null;
  return (
    <button type="button" class="open" title={kind ? undefined : hint} onClick={() => importer.pick(kind)}>
      <Icon name="open" /> <span class={kind ? undefined : "wide"}>{label}</span>
    </button>
  );
}

/** What became of the last file: read, refused, or open to more than one reading. */
export function ImportNotice() {
  const importer = useContext(Importing);
  const notice = useRef<HTMLDivElement>(null);
  const result = importer?.result;
  useEffect(() => {
    if (result) notice.current?.scrollIntoView({ block: "nearest" });
  }, [result]);
  if (!importer || !result) return null;
  return (
    <div ref={notice} class={`import ${"error" in result ? "problem" : "notice"}`}>
      {"error" in result && (
        <p role="alert">
          <b>{result.name} was not read,</b> and your work is untouched. {result.error}
        </p>
      )}
      {"taken" in result && (
        <p role="status">
          <b>{result.name} was read.</b> {result.taken.label}. {result.taken.notes.join(" ")}
        </p>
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

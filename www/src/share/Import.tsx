// Bringing a file in by picker, drop or paste.

import { type ComponentChildren, createContext } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { loaded, loadWhole } from "../core/loading.ts";
import { type Draft, type Import, importsOf } from "../core/module.ts";
import { messageOf, textOf } from "../core/text.ts";
import { Icon } from "../Icon.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

/** Enough to tell that a file is past the readers' limit, without reading all of it. */
const MOST_BYTES = 17 << 20;

type Result = { name: string } & (
  | { isReading: true }
  | { error: string }
  | { choices: Import[] }
  | { taken: Import; before: Draft }
  // A configuration that waits for its graph, and what was wrong with the last one offered.
  | { waiting: Import; fault?: string }
);

interface Named {
  name: string;
  content: Blob;
}

async function bytesOf({ content }: Named): Promise<Uint8Array> {
  return new Uint8Array(await content.slice(0, MOST_BYTES).arrayBuffer());
}

/** The ways to read a file, of which there may be none. */
function readingsOf(bytes: Uint8Array, draft: Draft): Import[] {
  try {
    return importsOf(bytes, null, draft);
  } catch {
    return [];
  }
}

function isGraph(bytes: Uint8Array, { draft }: Import): boolean {
  return readingsOf(bytes, draft).some((reading) => reading.name === "edges");
}

interface Importer {
  result: Result | undefined;
  pick(kind: string | undefined): void;
  take(name: string, chosen: Import): void;
  paste(text: string, kind: string): void;
  undo(): void;
  dismiss(): void;
}

const Importing = createContext<Importer | undefined>(undefined);

export function useImporter(): Importer | undefined {
  return useContext(Importing);
}

function isField(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches("textarea, input[type=text]");
}

export function ImportProvider({ calculator, children }: { calculator: CalculatorState; children: ComponentChildren }) {
  const [result, setResult] = useState<Result | undefined>();
  const picker = useRef<HTMLInputElement>(null);
  const wanted = useRef<string | undefined>(undefined);
  const take = (name: string, taken: Import) => {
    setResult({ name, taken, before: calculator.draft });
    calculator.apply({ replace: taken.draft });
  };
  const undo = () => {
    if (result && "before" in result) calculator.apply({ replace: result.before });
    setResult(undefined);
  };
  // On another model, the notice would describe a network that is no longer there.
  const model = calculator.form.model.name;
  useEffect(() => {
    const isOf = ({ name, draft }: Import) => name === "scenario" || [model, ""].includes(textOf(draft, "model"));
    setResult((result) => (result && "taken" in result && !isOf(result.taken) ? undefined : result));
  }, [model]);
  const complete = async (name: string, waiting: Import, second: Named) => {
    try {
      const [graph] = importsOf(await bytesOf(second), "edges", waiting.draft);
      if (!graph) return;
      const notes = [`${second.name} gave the network. ${graph.label}.`, ...waiting.notes, ...graph.notes];
      take(name, { ...waiting, draft: graph.draft, notes, needs: null });
    } catch (error) {
      setResult({ name, waiting, fault: `${second.name} was not read. ${messageOf(error)}` });
    }
  };
  const read = async (file: Named, kind?: string) => {
    const { name } = file;
    try {
      const bytes = await bytesOf(file);
      if (!loaded.isWhole) setResult({ name, isReading: true });
      await loadWhole();
      const isAwaited =
        result && "waiting" in result && (kind === "edges" || (!kind && isGraph(bytes, result.waiting)));
      if (isAwaited) return await complete(result.name, result.waiting, file);
      const choices = importsOf(bytes, kind ?? null, calculator.draft);
      const only = choices.length === 1 ? choices[0] : undefined;
      if (only?.needs) setResult({ name, waiting: only });
      else if (only) take(name, only);
      else setResult({ name, choices });
    } catch (error) {
      setResult({ name, error: messageOf(error) });
    }
  };
  /** Two files together may be a configuration and its graph. */
  const readAll = async (files: File[], kind?: string) => {
    const [first, second, ...more] = files.map((file) => ({ name: file.name, content: file }));
    if (!first) return;
    if (!second) return read(first, kind);
    // If it fails, each file is then refused, and the page says what is missing.
    await loadWhole().catch(() => {});
    for (const [one, other] of more.length
      ? []
      : ([
          [first, second],
          [second, first],
        ] as const)) {
      const waiting = readingsOf(await bytesOf(one), calculator.draft).find((reading) => reading.needs);
      if (waiting) return complete(one.name, waiting, other);
    }
    const error = "Open one file at a time, or a BookSim configuration together with its network file.";
    setResult({ name: `The set of ${files.length} files`, error });
  };
  const paste = (text: string, kind?: string) => read({ name: "The pasted text", content: new Blob([text]) }, kind);
  const receive = useRef((_: Event, _data: DataTransfer | null) => {});
  receive.current = (event, data) => {
    const [files, text] = [[...(data?.files ?? [])], data?.getData("text/plain")];
    if (!files.length && (!text?.trim() || isField(event.target))) return;
    event.preventDefault();
    if (files.length) readAll(files);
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
    readAll([...(input.files ?? [])], wanted.current);
    // Picking the same file again must count as a change.
    input.value = "";
    wanted.current = undefined;
  };
  return (
    <Importing.Provider value={{ result, pick, take, paste, undo, dismiss: () => setResult(undefined) }}>
      {children}
      <input type="file" ref={picker} hidden multiple onChange={picked} />
    </Importing.Provider>
  );
}

/** Has a paste that replaces all of a field read like a file of `kind`, with its headings and separators. */
export function usePaste(kind: string | null): (event: ClipboardEvent) => void {
  const importer = useImporter();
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
  const importer = useImporter();
  const hint =
    "A scenario, a BookSim configuration, a network, traffic, measured points or a .jmva model. You can also drop or paste one.";
  if (!importer) return null;
  return (
    <button type="button" class="open" title={kind ? undefined : hint} onClick={() => importer.pick(kind)}>
      <Icon name="open" /> <span class={kind ? undefined : "wide"}>{label}</span>
    </button>
  );
}

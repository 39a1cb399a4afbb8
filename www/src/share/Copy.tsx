import { useEffect, useState } from "preact/hooks";
import { Icon } from "../Icon.tsx";

/** Copies by selection, for a page that may not use the clipboard, as on plain HTTP. */
function copyBySelection(text: string): boolean {
  const put = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", put);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", put);
  return isCopied;
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyBySelection(text);
  }
}

/** A button that copies a text, and says whether it did. */
export function Copy({ label, text, primary = false }: { label: string; text: string; primary?: boolean }) {
  const [result, setResult] = useState<"" | "Copied" | "Could not copy">("");
  useEffect(() => {
    const timer = result ? setTimeout(() => setResult(""), 2000) : undefined;
    return () => clearTimeout(timer);
  }, [result]);
  return (
    <button
      type="button"
      class={primary ? "primary copy" : "copy"}
      onClick={async () => setResult((await copy(text)) ? "Copied" : "Could not copy")}
    >
      {(primary || result === "Copied") && <Icon name={result === "Copied" ? "tick" : "link"} />}
      <span aria-live="polite">{result || label}</span>
    </button>
  );
}

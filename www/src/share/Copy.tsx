import { useEffect, useState } from "preact/hooks";
import { Icon } from "../Icon.tsx";

/** Copies by selection, for a page that may not use the clipboard, as on plain HTTP. WebKit wants a real one. */
function copyBySelection(text: string, button: HTMLElement): boolean {
  const area = Object.assign(document.createElement("textarea"), { value: text, readOnly: true, className: "unseen" });
  // Outside an open dialog, nothing can be selected.
  button.after(area);
  area.select();
  const isCopied = document.execCommand?.("copy") === true;
  area.remove();
  button.focus();
  return isCopied;
}

async function copy(text: string, button: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    if (copyBySelection(text, button)) return true;
    prompt("This browser does not let the page copy. Copy this by hand:", text);
    return false;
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
      onClick={async ({ currentTarget }) => setResult((await copy(text, currentTarget)) ? "Copied" : "Could not copy")}
    >
      {(primary || result === "Copied") && <Icon name={result === "Copied" ? "tick" : "link"} />}
      <span aria-live="polite">{result || label}</span>
    </button>
  );
}

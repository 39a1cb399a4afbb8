// A message from the core, with each key shown as its field's label and leading to that field.

import type { CalculatorState } from "../work/useCalculator.ts";

/** Quoted text is the user's own, and `key=value` is how a link is written. Both stay as they are. */
const WORDS = /("[^"]*"|\w+=[\w-]+|[a-z]+(?:_[a-z0-9]+)*)/;

/** Brings a field into view, unfolding what hides it, and gives it the keyboard. */
export function jumpTo(key: string): void {
  const field = document.querySelector<HTMLElement>(`[name="${CSS.escape(key)}"]`);
  const fold = field?.closest("details");
  if (fold) fold.open = true;
  field?.focus({ preventScroll: true });
  field?.scrollIntoView({ block: matchMedia("(max-width: 940px)").matches ? "end" : "center" });
}

export function Jump({ to, label }: { to: string; label: string }) {
  return (
    <button type="button" class="link" onClick={() => jumpTo(to)}>
      {label}
    </button>
  );
}

interface Props {
  calculator: CalculatorState;
  text: string;
  /** The key that the message is about. */
  about?: string | null;
  /** Whether a field's name leads to it. */
  links?: boolean;
}

export function Message({ calculator: { form }, text, about, links = false }: Props) {
  const linked = new Set<string>();
  const show = (word: string, index: number, words: string[]) => {
    const label = form.labels.find(([key]) => key === word)?.[1];
    // A key of one word is also an ordinary word, unless it opens the message or is its own label.
    const isKey = word.includes("_") || (word === about && words.slice(0, index).join("") === "");
    if (!label || !(isKey || label.toLowerCase() === word)) return word;
    const name = isKey ? label : word;
    if (!links || linked.has(word) || !form.fields.some(({ key }) => key === word)) return name;
    linked.add(word);
    return <Jump to={word} label={name} />;
  };
  return <>{text.split(WORDS).map(show)}</>;
}

import { useEffect, useMemo } from "preact/hooks";

export interface Undo {
  /** Hears of the link after each edit, and whether that began a step. */
  record(link: string, isStep: boolean): void;
}

const MOST_STEPS = 100;

/** Ctrl+Z goes back a step by opening its link, and Ctrl+Shift+Z or Ctrl+Y goes forward again. */
export function useUndo(open: (link: string) => void): Undo {
  const steps = useMemo(() => ({ past: [] as string[], present: "", future: [] as string[] }), []);
  useEffect(() => {
    const press = (event: KeyboardEvent) => {
      const key = event.key.toLowerCase();
      // A text field undoes its own typing.
      const isTyping = event.target instanceof Element && event.target.matches("textarea, input[type=text]");
      if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || isTyping) return;
      const [from, to] = key === "y" || event.shiftKey ? [steps.future, steps.past] : [steps.past, steps.future];
      const link = from.pop();
      if (link === undefined) return;
      event.preventDefault();
      to.push(steps.present);
      steps.present = link;
      open(link);
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, []);
  return {
    record(link, isStep) {
      if (isStep && link !== steps.present) {
        steps.past = [...steps.past.slice(-MOST_STEPS), steps.present];
        steps.future = [];
      }
      steps.present = link;
    },
  };
}

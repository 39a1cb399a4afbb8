// After a change of model or topology: what else changed, and an offer to keep it as it was.

import { useRef, useState } from "preact/hooks";
import { carryOf, type Draft, type Carry as Offer } from "../core/module.ts";
import { Icon } from "../Icon.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

const LIST = new Intl.ListFormat("en-GB");

export function Carry({ calculator }: { calculator: CalculatorState }) {
  const { draft, form, lastEdit } = calculator;
  const kind = `${form.model.name} ${form.fields.find(({ key }) => key === "topology")?.text}`;
  const last = useRef<{ kind: string; draft: Draft; offer: Offer | null }>({ kind, draft, offer: null });
  const [dismissed, dismiss] = useState<Offer | null>(null);
  // A link, a preset or a file is wanted as it is. An offer lasts until the next change.
  if (last.current.draft !== draft) {
    const isChosen = kind !== last.current.kind && lastEdit === "choice";
    const isQuiet = lastEdit === "quiet" && kind === last.current.kind && last.current.offer?.kept.length === 0;
    last.current = {
      kind,
      draft,
      offer: isChosen ? carryOf(last.current.draft, draft) : isQuiet ? last.current.offer : null,
    };
  }
  const { offer } = last.current;
  if (!offer || offer === dismissed) return null;
  return (
    <div class="notice import carry">
      <p role="status">
        {offer.notes.join(" ")} {offer.kept.length > 0 && `To compare like with like, keep ${LIST.format(offer.kept)}.`}{" "}
        {offer.kept.length > 0 && (
          <button type="button" class="link" onClick={() => calculator.apply({ replace: offer.draft })}>
            Keep {offer.kept.length > 1 ? "them" : "it"}
          </button>
        )}
      </p>
      <button type="button" class="quiet" aria-label="Dismiss" onClick={() => dismiss(offer)}>
        <Icon name="close" />
      </button>
    </div>
  );
}

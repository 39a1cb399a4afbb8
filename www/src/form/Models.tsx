// Choosing a model, and one of its presets.

import { useMemo, useRef } from "preact/hooks";
import { catalogue, type Listing, type PresetLink } from "../core/module.ts";
import { Icon } from "../Icon.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

/** Where each model was left, so that a look at another loses nothing. */
const left = new Map<string, string>();

function Glyph({ model }: { model: Listing | undefined }) {
  return (
    <svg class="glyph" viewBox="0 0 48 32" aria-hidden="true">
      <path d={model?.glyph} />
    </svg>
  );
}

/** The model's name, which opens the list of all: grouped by what a person has, each with its source. */
export function ModelPicker({ calculator }: { calculator: CalculatorState }) {
  const models = useMemo(catalogue, []);
  const dialog = useRef<HTMLDialogElement>(null);
  const { name: current, title } = calculator.form.model;
  const choose = (name: string) => {
    dialog.current?.close();
    if (name === current) return;
    left.set(current, calculator.form.link);
    const link = left.get(name);
    calculator.apply(link ? { resume: link } : { start: name }, "choice");
  };
  return (
    <>
      <h1 class="picker">
        <button type="button" aria-haspopup="dialog" title="Choose a model" onClick={() => dialog.current?.showModal()}>
          <Glyph model={models.find(({ name }) => name === current)} />
          {title}
          <Icon name="down" />
        </button>
      </h1>
      <dialog ref={dialog} class="models" closedby="any" aria-labelledby="models">
        <div class="card-head">
          <h2 id="models">What do you have?</h2>
          <button type="button" class="quiet" aria-label="Close" onClick={() => dialog.current?.close()}>
            <Icon name="close" />
          </button>
        </div>
        <div class="families">
          {[...new Set(models.map(({ family }) => family))].map((family) => (
            <div>
              <h3>{family}</h3>
              {models
                .filter((model) => model.family === family)
                .map((model) => (
                  <button type="button" aria-current={model.name === current} onClick={() => choose(model.name)}>
                    <Glyph model={model} />
                    <b>{model.title}</b>
                    <span>{model.summary}</span>
                    <small>{model.paper.authors}</small>
                  </button>
                ))}
            </div>
          ))}
        </div>
      </dialog>
    </>
  );
}

/** The presets, with the practical ones first. */
export function Presets({ calculator }: { calculator: CalculatorState }) {
  const { model, presets } = calculator.form;
  const open = presets.find((preset) => preset.is_open);
  const group = (label: string, own: PresetLink[]) =>
    own.length > 0 && (
      <optgroup label={label}>
        {own.map(({ link, title }) => (
          <option value={link}>{title}</option>
        ))}
      </optgroup>
    );
  return (
    <select
      class="presets"
      aria-label="Preset"
      value={open?.link ?? ""}
      onChange={(event) => calculator.apply({ switch: event.currentTarget.value })}
    >
      {!open && <option value="">Examples and questions…</option>}
      {group(
        "To try",
        presets.filter((preset) => !preset.is_from_paper),
      )}
      {group(
        `From ${model.paper.authors}`,
        presets.filter((preset) => preset.is_from_paper),
      )}
    </select>
  );
}

/** What to see in the preset that is open. */
export function PresetCaption({ calculator }: { calculator: CalculatorState }) {
  const preset = calculator.form.presets.find((preset) => preset.is_open);
  return preset ? (
    <p class="notice caption">
      <b>{preset.title.endsWith("?") ? preset.title : `${preset.title}.`}</b> {preset.note}
    </p>
  ) : null;
}

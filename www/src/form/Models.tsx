import { useMemo } from "preact/hooks";
import { catalogue } from "../core/module.ts";
import type { CalculatorState } from "../work/useCalculator.ts";
import { Menu } from "./inputs.tsx";

/** Where each model was left, so that a look at another loses nothing. */
const left = new Map<string, string>();

/** The models by name: tabs on a wide screen, and a menu on a narrow one. */
export function ModelTabs({ calculator }: { calculator: CalculatorState }) {
  const models = useMemo(catalogue, []);
  const current = calculator.form.model.name;
  const choose = (name: string) => {
    left.set(current, calculator.form.link);
    const link = left.get(name);
    calculator.apply(link ? { switch: link } : { start: name });
  };
  return (
    <nav class="models" aria-label="Models">
      {models.map(({ name, title, summary }) => (
        <button
          type="button"
          aria-current={name === current}
          aria-describedby={`about-${name}`}
          onClick={() => choose(name)}
        >
          {title}
          <span class="tip" id={`about-${name}`} aria-hidden="true">
            {summary}
          </span>
        </button>
      ))}
      <Menu
        label="Model"
        value={current}
        options={models.map(({ name, title }) => ({ value: name, label: title }))}
        choose={choose}
      />
    </nav>
  );
}

/** What the model is for, and its presets. */
export function ModelIntro({ calculator }: { calculator: CalculatorState }) {
  const { model, presets } = calculator.form;
  const open = presets.find((preset) => preset.is_open);
  const options = presets.map(({ link, title }) => ({ value: link, label: title }));
  return (
    <div class="intro">
      <h1>{model.title}</h1>
      <p>
        {model.summary} <span class="source">After {model.paper.authors}.</span>
      </p>
      <Menu
        label="Preset"
        value={open?.link ?? ""}
        options={open ? options : [{ value: "", label: "Choose a figure…" }, ...options]}
        choose={(link) => calculator.apply({ switch: link })}
      />
    </div>
  );
}

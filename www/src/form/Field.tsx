import { useId } from "preact/hooks";
import type { Field as FieldData, Slider as SliderData } from "../core/module.ts";
import { textOf } from "../core/text.ts";
import { OpenButton, usePaste } from "../share/Import.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";
import { Grid } from "./Grid.tsx";
import { Problem, typing } from "./inputs.tsx";
import { Rows } from "./Rows.tsx";

interface Props {
  calculator: CalculatorState;
  field: FieldData;
}

function Slider({ calculator, field, slider }: Props & { slider: SliderData }) {
  const saturation = slider.saturation === null ? undefined : `${100 * slider.saturation}%`;
  return (
    <input
      type="range"
      min={0}
      max={slider.last}
      value={slider.position}
      aria-label={`${field.label} slider`}
      aria-valuetext={`${field.text || field.placeholder} ${field.unit}`}
      style={{ "--filled": `${(100 * slider.position) / Math.max(slider.last, 1)}%`, "--saturation": saturation }}
      onInput={(event) => calculator.slide(field.key, event.currentTarget.valueAsNumber)}
    />
  );
}

/** One parameter: its label, the exact field, a slider if it is a number, its help and any error. */
export function Field({ calculator, field }: Props) {
  const id = useId();
  const { key, control } = field;
  const found = calculator.refusal?.problem;
  const problem = field.problem ?? (found?.key === key ? found : null);
  const shared = {
    id,
    name: key,
    "aria-invalid": problem !== null,
    "aria-describedby": problem ? `${id}-problem ${id}-help` : `${id}-help`,
  };
  const typed = {
    ...shared,
    value: field.text,
    autocomplete: "off",
    autocapitalize: "off" as const,
    spellcheck: false,
    onInput: (event: InputEvent) =>
      calculator.apply({ set: [[key, (event.currentTarget as HTMLInputElement).value]] }, typing(event, key)),
  };
  const paste = usePaste(control.kind === "lines" ? control.file : null);
  const choose = (text: string) => calculator.set({ [key]: text }, "choice");
  const chosen = control.kind === "choice" ? control.options.find(({ value }) => value === field.text) : undefined;
  const isGroup = control.kind === "table" || control.kind === "grid";
  const Label = isGroup ? "span" : "label";
  // A phone's number pad has no letters for 64B or 2GHz.
  const takesUnits = field.unit !== "" && textOf(calculator.draft, "flit_bits") !== "";
  return (
    <div class={`field ${control.kind}`}>
      <Label class="name" for={isGroup ? undefined : id}>
        {field.label} {field.symbol && <var>{field.symbol}</var>} {field.unit && <small>{field.unit}</small>}
      </Label>
      {control.kind === "number" && (
        <input
          type="text"
          inputMode={takesUnits ? "text" : control.whole ? "numeric" : "decimal"}
          placeholder={field.placeholder}
          {...typed}
        />
      )}
      {control.kind === "number" && control.slider && (
        <Slider calculator={calculator} field={field} slider={control.slider} />
      )}
      {control.kind === "line" && <input type="text" placeholder={field.placeholder} {...typed} />}
      {control.kind === "lines" && control.file && <OpenButton label="From file" kind={control.file} />}
      {control.kind === "lines" && (
        <textarea rows={4} wrap="off" placeholder={field.placeholder} onPaste={paste} {...typed} />
      )}
      {control.kind === "flag" && (
        <input
          type="checkbox"
          checked={control.on}
          onChange={(event) => choose(`${event.currentTarget.checked}`)}
          {...shared}
        />
      )}
      {control.kind === "choice" && (
        <select value={field.text} onChange={(event) => choose(event.currentTarget.value)} {...shared}>
          {!chosen && <option value={field.text}>{field.text}</option>}
          {control.options.map(({ value, label }) => (
            <option value={value}>{label}</option>
          ))}
        </select>
      )}
      {problem && <Problem calculator={calculator} problem={problem} id={`${id}-problem`} />}
      <p class="help" id={`${id}-help`}>
        {chosen?.help || field.help}
        {field.equations_only && " The simulation ignores this."}
      </p>
      {control.kind === "grid" && <Grid calculator={calculator} table={key} grid={control.grid} />}
      {control.kind === "table" && (
        <Rows
          calculator={calculator}
          table={key}
          rows={control.rows}
          canGrow={control.can_grow}
          renderCell={(cell) => <Field key={cell.key} calculator={calculator} field={cell} />}
        />
      )}
    </div>
  );
}

import { useMemo, useState } from "preact/hooks";
import { edited, type Field as FieldData, formOf } from "../core/module.ts";
import { capitalised } from "../core/text.ts";
import { withCells } from "../form/cells.ts";
import { Field } from "../form/Field.tsx";
import { Headline } from "../results/Headline.tsx";
import { Notation } from "../results/Notation.tsx";
import { Problems, Warnings, WeakRegions } from "../results/Notices.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";
import { useSimulations } from "../work/useSimulations.ts";
import { DataTable } from "./DataTable.tsx";
import { Plot } from "./Plot.tsx";
import { useSteady } from "./useSteady.ts";

interface Props {
  calculator: CalculatorState;
  /** The parameters that get a control. A cell is `table.row.column`. */
  keys: string[];
  /** Where the full calculator opens. */
  target?: string;
  /** Leaves out the way to the calculator, which would show an exercise's answer. */
  isAlone?: boolean;
}

export function LiveControls({ calculator, keys }: Props) {
  const fields = calculator.form.fields.flatMap(withCells);
  // A field with an error is shown too, or the error could not be mended.
  const shown = fields.filter((field) => keys.includes(field.key) || field.problem);
  shown.sort((one, other) => keys.indexOf(one.key) - keys.indexOf(other.key));
  const labelled = (field: FieldData) => {
    const row = fields.find(({ key }) => key === field.key.replace(/\.\w+$/, ".name") && key !== field.key);
    return row?.text
      ? { ...field, symbol: "", label: `${capitalised(row.text)}: ${field.label.toLowerCase()}` }
      : field;
  };
  return (
    <>
      {shown.map((field) => (
        <Field key={field.key} calculator={calculator} field={labelled(field)} />
      ))}
    </>
  );
}

export function OpenInCalculator({ calculator, target }: Omit<Props, "keys">) {
  const link = useMemo(
    () =>
      formOf(
        edited(calculator.draft, {
          set: [
            ["embed", null],
            ["question", null],
          ],
        }),
        null,
      ).link,
    [calculator.draft],
  );
  return (
    <a href={link} target={target} rel="noreferrer">
      Open in the calculator
    </a>
  );
}

/** A chart with a few controls and the charted results, which opens in the full calculator. */
export function LiveFigure({ calculator, keys, target, isAlone }: Props) {
  const [hasData, setData] = useState(false);
  const simulations = useSimulations(calculator);
  const { x, y } = calculator.form.menus;
  const charted = [...y.replaceAll("-", "_").split(","), `saturation_${x}`];
  return (
    <div class="live" data-outdated={calculator.isOutdated || undefined}>
      <Problems calculator={calculator} />
      <Notation calculator={calculator} />
      <div class="result">
        <Plot chart={useSteady(simulations.overlay?.chart ?? calculator.chart)} calculator={calculator} />
      </div>
      <Headline calculator={calculator} only={charted} />
      <div class="live-controls">
        <LiveControls calculator={calculator} keys={keys} />
      </div>
      <Warnings calculator={calculator} />
      <WeakRegions calculator={calculator} />
      <p class="live-links">
        <button type="button" class="quiet" aria-expanded={hasData} onClick={() => setData(!hasData)}>
          Data table
        </button>
        {!isAlone && <OpenInCalculator calculator={calculator} target={target} />}
      </p>
      {hasData && calculator.chart && <DataTable chart={calculator.chart} />}
    </div>
  );
}

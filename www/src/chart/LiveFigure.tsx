import { useMemo, useState } from "preact/hooks";
import { edited, type Field as FieldData, formOf } from "../core/module.ts";
import { Field } from "../form/Field.tsx";
import { Headline } from "../results/Headline.tsx";
import { Problems, Warnings } from "../results/Notices.tsx";
import type { Bench } from "../work/useBench.ts";
import { DataTable } from "./DataTable.tsx";
import { Plot } from "./Plot.tsx";
import { useSteady } from "./useSteady.ts";

interface Props {
  bench: Bench;
  /** The parameters that get a control. A cell is `table.row.column`. */
  keys: string[];
  /** Where the full calculator opens. */
  target?: string;
}

function withCells(field: FieldData): FieldData[] {
  return field.control.kind === "table" ? [field, ...field.control.rows.flat()] : [field];
}

/** A chart with a few controls and the charted results, which opens in the full calculator. */
export function LiveFigure({ bench, keys, target }: Props) {
  const [hasData, setData] = useState(false);
  const fields = bench.form.fields.flatMap(withCells);
  // A field with an error is shown too, or the error could not be mended.
  const shown = fields.filter((field) => keys.includes(field.key) || field.problem);
  const link = useMemo(() => formOf(edited(bench.draft, { set: [["embed", null]] }), null).link, [bench.draft]);
  return (
    <div class="live" data-outdated={bench.isOutdated || undefined}>
      <Problems bench={bench} />
      <div class="result">
        <Plot chart={useSteady(bench.chart)} pick={bench.set} />
      </div>
      <div class="live-controls">
        <Headline bench={bench} only={bench.form.menus.y.replaceAll("-", "_").split(",")} />
        {shown.map((field) => (
          <Field key={field.key} bench={bench} field={field} />
        ))}
      </div>
      <Warnings bench={bench} />
      <p class="live-links">
        <button type="button" class="quiet" aria-expanded={hasData} onClick={() => setData(!hasData)}>
          Data table
        </button>
        <a href={link} target={target} rel="noreferrer">
          Open in the calculator
        </a>
      </p>
      {hasData && bench.chart && <DataTable chart={bench.chart} />}
    </div>
  );
}

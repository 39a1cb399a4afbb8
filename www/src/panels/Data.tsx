import { DataTable } from "../chart/DataTable.tsx";
import type { Chart, MetricRow } from "../core/module.ts";
import { withUnit } from "../core/text.ts";
import { dataOf, inWords, isHeadline } from "../results/Headline.tsx";
import { Table } from "../Table.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

export function Data({ calculator, chart }: { calculator: CalculatorState; chart: Chart | undefined }) {
  const metricRows =
    calculator.answer?.metric_rows.filter(({ estimates }) => estimates.some(({ value }) => value !== null)) ?? [];
  const isOnTile = (row: MetricRow) =>
    metricRows.some((other) => isHeadline(other) && [row.key, row.converted_from].includes(other.key));
  const rows = metricRows.map((row) => [
    <>
      {withUnit(row.label, row.unit)} <small>{row.help}</small>
    </>,
    ...row.estimates.map((estimate, index) => (
      <span {...(index === 0 && !isOnTile(row) ? dataOf(calculator, row) : {})}>{inWords(estimate)}</span>
    )),
  ]);
  const methods = metricRows[0]?.estimates.map(({ method }) => method) ?? [];
  return (
    <div class="result stack">
      <Table caption="Every metric" headings={["Metric", ...methods]} rows={rows} />
      {chart && <DataTable chart={chart} />}
    </div>
  );
}

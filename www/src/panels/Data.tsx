import { DataTable } from "../chart/DataTable.tsx";
import type { Chart } from "../core/module.ts";
import { withUnit } from "../core/text.ts";
import { dataOf, inWords, isHeadline } from "../results/Headline.tsx";
import { Table } from "../Table.tsx";
import type { Bench } from "../work/useBench.ts";

export function Data({ bench, chart }: { bench: Bench; chart: Chart | undefined }) {
  const figures = bench.answer?.figures.filter(({ estimates }) => estimates.some(({ value }) => value !== null)) ?? [];
  const rows = figures.map((figure) => [
    <>
      {withUnit(figure.label, figure.unit)} <small>{figure.help}</small>
    </>,
    ...figure.estimates.map((estimate, index) => (
      <span {...(index === 0 && !isHeadline(figure) ? dataOf(bench, figure) : {})}>{inWords(estimate)}</span>
    )),
  ]);
  const methods = figures[0]?.estimates.map(({ method }) => method) ?? [];
  return (
    <div class="result stack">
      <Table caption="Every metric" headings={["Metric", ...methods]} rows={rows} />
      {chart && <DataTable chart={chart} />}
    </div>
  );
}

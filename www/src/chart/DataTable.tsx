import { useMemo } from "preact/hooks";
import { type Chart, tableOf } from "../core/module.ts";
import { Table } from "../Table.tsx";

export function DataTable({ chart }: { chart: Chart }) {
  const { headings, rows } = useMemo(() => tableOf(chart), [chart]);
  return <Table caption="The chart's data" headings={headings} rows={rows} />;
}

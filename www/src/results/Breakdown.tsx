// Where the time goes: the parts of the headline time, and a second chart.

import { useState } from "preact/hooks";
import { Plot } from "../chart/Plot.tsx";
import type { Answer, Breakdown as BreakdownData, Detail } from "../core/module.ts";
import { formatNumber, withUnit } from "../core/text.ts";
import { Menu } from "../form/inputs.tsx";
import { Table } from "../Table.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

/** Each colour has its own hatching, so that colour is never the only cue. */
function Shares({ shares, colours }: { shares: BreakdownData; colours: number[] }) {
  const column = shares.columns[0];
  const parts = shares.rows.map((name, index) => ({
    name: shares.labels?.[index] ?? name,
    value: column?.values[index] ?? 0,
    colour: (colours[index] ?? index) % 8,
  }));
  const most = Math.max(...parts.map((part) => part.value));
  return (
    <div class="shares">
      <div class="bar" aria-hidden="true">
        {parts.map(
          ({ name, value, colour }) =>
            value > 0 && (
              <span
                title={name}
                data-hatch={colour}
                style={{ flexGrow: (100 * value) / most, backgroundColor: `var(--curve-${colour})` }}
              />
            ),
        )}
      </div>
      <ul class="legend" aria-label={`Parts of ${shares.title}`}>
        {parts.map(({ name, value, colour }) => (
          <li>
            <i data-hatch={colour} style={{ backgroundColor: `var(--curve-${colour})` }} /> {name}{" "}
            <b>{formatNumber(value)}</b>
          </li>
        ))}
        <li class="key">{column?.unit}</li>
      </ul>
      <p class="help">{shares.note}</p>
    </div>
  );
}

function Tabs({ calculator, answer, open }: { calculator: CalculatorState; answer: Answer; open: string }) {
  const choose = (detail: string) => calculator.set({ detail }, "quiet");
  const stations = answer.tabs.filter((tab) => tab.is_station);
  const isStation = stations.some((tab) => tab.key === open);
  const tabs = answer.tabs.filter((tab) => !tab.is_station);
  if (stations[0]) tabs.push({ key: isStation ? open : stations[0].key, title: "Queue lengths", is_station: true });
  return (
    <>
      <div class="segments">
        {tabs.map(({ key, title }) => (
          <button type="button" aria-pressed={key === open} onClick={() => choose(key)}>
            {title}
          </button>
        ))}
      </div>
      {isStation && stations.length > 1 && (
        <Menu
          label="Station"
          value={open}
          options={stations.map(({ key, title }) => ({ value: key, label: title }))}
          choose={choose}
        />
      )}
    </>
  );
}

function BreakdownTable({ table }: { table: BreakdownData }) {
  const cell = (value: number | null | undefined) =>
    typeof value === "number" ? formatNumber(value, table.form === "table" ? 5 : 4) : "–";
  return (
    <Table
      caption={table.title}
      headings={[table.heading, ...table.columns.map(({ name, unit }) => withUnit(name, unit))]}
      rows={table.rows.map((name, row) => [name, ...table.columns.map(({ values }) => cell(values[row]))])}
    />
  );
}

function heightOf({ chart }: Detail): number {
  if (chart?.heat) return 440;
  if (!chart?.y.names.length) return 260;
  const lanes = chart.curves[0]?.stroke === "bars" ? chart.curves.length : 1;
  return 52 + chart.y.names.length * (10 + 10 * lanes);
}

export function Breakdown({ calculator }: { calculator: CalculatorState }) {
  const [asTable, setAsTable] = useState(false);
  const { answer } = calculator;
  if (!answer) return null;
  const { shares, detail } = answer;
  return (
    <div class="breakdown result">
      {shares && <Shares shares={shares} colours={answer.share_colours} />}
      {!shares && answer.status !== "ok" && <p class="help">There is no finite time to divide up for this input.</p>}
      {detail && (
        <>
          <div class="toolbar">
            <Tabs calculator={calculator} answer={answer} open={detail.table.key} />
            {detail.chart && (
              <button type="button" class="quiet last" onClick={() => setAsTable(!asTable)}>
                {asTable ? "Show as chart" : "Show as table"}
              </button>
            )}
          </div>
          {detail.chart && !asTable ? (
            <Plot chart={detail.chart} height={heightOf(detail)} />
          ) : (
            <BreakdownTable table={detail.table} />
          )}
          <p class="help">{detail.table.note}</p>
        </>
      )}
    </div>
  );
}

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Field as FieldData } from "../core/module.ts";
import { Icon } from "../Icon.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

interface Props {
  calculator: CalculatorState;
  table: string;
  rows: FieldData[][];
  canGrow: boolean;
  renderCell(cell: FieldData): ComponentChildren;
}

function gist(cells: FieldData[]): string {
  const parts = cells.slice(1).filter((cell) => cell.text && ["choice", "number"].includes(cell.control.kind));
  return parts
    .map((cell) => (cell.control.kind === "number" ? `${cell.symbol || cell.label} ${cell.text}` : cell.text))
    .join(" · ");
}

/** A table of parameters: a line for each row, which opens into its fields. */
export function Rows({ calculator, table, rows, canGrow, renderCell }: Props) {
  // The parameter along the chart is the one to try, so its row starts open.
  const [opened, setOpened] = useState(() =>
    rows.findIndex((cells) => cells.some((cell) => cell.key === calculator.form.model.x)),
  );
  return (
    <div class="rows">
      {rows.map((cells, row) => {
        const name = cells[0]?.text || cells[0]?.placeholder.replace(/\d.*/, `${row + 1}`) || `Row ${row + 1}`;
        const isOpen = row === opened || cells.some((cell) => cell.problem);
        return (
          <div class="row">
            <button type="button" class="row-head" aria-expanded={isOpen} onClick={() => setOpened(isOpen ? -1 : row)}>
              <b>{name}</b> <span>{gist(cells)}</span>
            </button>
            <button
              type="button"
              class="quiet"
              aria-label={`Remove ${name}`}
              disabled={rows.length === 1}
              onClick={() => {
                setOpened(-1);
                calculator.apply({ remove_row: [table, row] });
              }}
            >
              <Icon name="close" />
            </button>
            {isOpen && (
              // A row that opened to show an error must stay open while the user fixes it.
              <div class="row-fields" onFocusIn={() => setOpened(row)}>
                {cells.map(renderCell)}
              </div>
            )}
          </div>
        );
      })}
      <button
        type="button"
        disabled={!canGrow}
        onClick={() => {
          setOpened(rows.length);
          calculator.apply({ add_row: table });
        }}
      >
        <Icon name="plus" /> Add a row
      </button>
    </div>
  );
}

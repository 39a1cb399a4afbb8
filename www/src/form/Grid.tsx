import { useState } from "preact/hooks";
import type { Grid as GridData } from "../core/module.ts";
import type { CalculatorState } from "../work/useCalculator.ts";
import { Problem, typing } from "./inputs.tsx";

interface Props {
  calculator: CalculatorState;
  table: string;
  grid: GridData;
}

/** A table of pairs, such as stations by classes. An empty cell shows the value that holds instead. */
export function Grid({ calculator, table, grid: { rows, columns, layers, problems } }: Props) {
  const [chosen, setChosen] = useState(0);
  const layer = layers[chosen];
  if (!layer) return null;
  const type = (row: number, column: number) => (event: InputEvent) => {
    const text = (event.currentTarget as HTMLInputElement).value;
    const gesture = typing(event, `${table} ${layer.key} ${row} ${column}`);
    calculator.apply({ grid: { table, layer: layer.key, row, column, text } }, gesture);
  };
  return (
    <div class="pairs">
      <div class="segments">
        {layers.map(({ label }, index) => (
          <button type="button" aria-pressed={index === chosen} onClick={() => setChosen(index)}>
            {label}
          </button>
        ))}
      </div>
      <div class="cells">
        <table aria-label={layer.label}>
          <thead>
            <tr>
              <td />
              {columns.map((name) => (
                <th scope="col">{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {layer.cells.map((cells, row) => (
              <tr>
                <th scope="row">{rows[row]}</th>
                {cells.map(({ key, text, placeholder }, column) => (
                  <td>
                    <input
                      type="text"
                      inputMode="decimal"
                      autocomplete="off"
                      name={key ?? undefined}
                      value={text}
                      placeholder={placeholder}
                      aria-label={`${layer.label} of ${columns[column]} at ${rows[row]}`}
                      aria-invalid={key !== null && problems.some((problem) => problem.key === key)}
                      onInput={type(row, column)}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {problems.slice(0, 5).map((problem) => (
        <Problem calculator={calculator} problem={problem} />
      ))}
    </div>
  );
}

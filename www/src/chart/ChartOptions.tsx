import { textOf } from "../core/text.ts";
import { Menu, Setting, Toggle } from "../form/inputs.tsx";
import { OpenButton } from "../share/Import.tsx";
import type { CalculatorState } from "../work/useCalculator.ts";

const FORMS = [
  { value: "by", label: "Curves" },
  { value: "map", label: "Heat map" },
];

export function ChartOptions({ calculator }: { calculator: CalculatorState }) {
  const { menus } = calculator.form;
  const isNumber = (key: string) => menus.numbers.some(({ value }) => value === key);
  const vary = (key: string, asMap: boolean) => {
    const isMap = asMap && isNumber(key);
    calculator.set({ by: isMap ? null : key, map: isMap ? key : null, by_values: null });
  };
  const seconds = menus.splits.filter(({ value }) => value !== menus.x);
  return (
    <div class="options">
      <div>
        <Menu
          label="Second parameter"
          value={menus.second}
          options={[{ value: "", label: "None" }, ...seconds]}
          choose={(key) => vary(key, menus.is_map)}
        />
        {isNumber(menus.second) && (
          <Menu
            label="Shown as"
            value={menus.is_map ? "map" : "by"}
            options={FORMS}
            choose={(form) => vary(menus.second, form === "map")}
          />
        )}
        {menus.second && !menus.is_map && (
          <Setting calculator={calculator} name="by_values" label="Values" placeholder="auto, or 1,2,4" />
        )}
      </div>
      <div>
        <Setting calculator={calculator} name="x_min" label="X from" />
        <Setting calculator={calculator} name="x_max" label="X to" />
        <Toggle label="Log x" on={menus.x_is_log} change={(on) => calculator.set({ x_scale: on ? "log" : "linear" })} />
      </div>
      <div>
        <Setting calculator={calculator} name="y_min" label={menus.is_map ? "Colour from" : "Y from"} />
        <Setting calculator={calculator} name="y_max" label={menus.is_map ? "Colour to" : "Y to"} />
        <Toggle
          label={menus.is_map ? "Log colour" : "Log y"}
          on={menus.y_is_log}
          change={(on) => calculator.set({ y_scale: on ? "log" : null })}
        />
      </div>
      <div>
        <Setting calculator={calculator} name="seed" label="Simulation seed" placeholder="1" />
        {!menus.is_map && (
          <>
            <Toggle
              label="All methods"
              on={menus.shows_all_methods}
              change={(on) => calculator.set({ methods: on ? "all" : "chosen" })}
            />
            <Toggle
              label="Mark peaks"
              on={textOf(calculator.draft, "mark") !== ""}
              change={(on) => calculator.set({ mark: on ? "peaks" : null })}
            />
            {textOf(calculator.draft, "points") ? (
              <button
                type="button"
                onClick={() => calculator.set({ points: null, point_names: null, point_counts: null })}
              >
                Remove measured points
              </button>
            ) : (
              <OpenButton label="Add measured points" kind="points" />
            )}
          </>
        )}
      </div>
    </div>
  );
}

import type { Offer } from "../core/module.ts";
import { Toggle } from "../form/inputs.tsx";

/** As many as the key `embed` takes. */
const MOST_CONTROLS = 16;

interface Props {
  legend: string;
  offers: Offer[];
  keys: string[];
  setKeys(keys: string[]): void;
}

/** Chooses the controls that go with a chart. */
export function ControlChoice({ legend, offers, keys, setKeys }: Props) {
  return (
    <fieldset class="toolbar">
      <legend class="help">{legend}</legend>
      {offers.map(({ value, label }) => (
        <Toggle
          label={label}
          on={keys.includes(value)}
          change={(on) => setKeys(on ? [...keys, value].slice(-MOST_CONTROLS) : keys.filter((key) => key !== value))}
        />
      ))}
    </fieldset>
  );
}

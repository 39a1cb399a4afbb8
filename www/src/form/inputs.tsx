// The small controls that forms and panels share.

import type { ComponentChildren } from "preact";
import type { InputError, Offer } from "../core/module.ts";
import { textOf } from "../core/text.ts";
import type { CalculatorState, Gesture } from "../work/useCalculator.ts";
import { Message } from "./Message.tsx";

/** Keystrokes in one field join into one step of the history, but a paste is its own. */
export function typing(event: InputEvent, key: string): Gesture {
  const isKeystroke = event.inputType?.startsWith("delete") || event.data?.length === 1;
  return isKeystroke ? { continues: `type ${key}` } : "step";
}

/** An error, with a button for each way to mend it. */
export function Problem({
  calculator,
  problem,
  id,
}: {
  calculator: CalculatorState;
  problem: InputError;
  id?: string;
}) {
  return (
    <div class="problem">
      <p role="alert" id={id}>
        <Message calculator={calculator} text={problem.message} about={problem.key} />
      </p>
      {problem.fixes.map((fix) => (
        <button type="button" onClick={() => calculator.apply({ fix })}>
          <Message calculator={calculator} text={fix.label} />
        </button>
      ))}
    </div>
  );
}

interface MenuProps {
  label: ComponentChildren;
  value: string;
  options: Pick<Offer, "value" | "label">[];
  choose(value: string): void;
}

export function Menu({ label, value, options, choose }: MenuProps) {
  return (
    <label class="menu">
      <span>{label}</span>
      <select value={value} onChange={(event) => choose(event.currentTarget.value)}>
        {options.map((option) => (
          <option value={option.value}>{option.label}</option>
        ))}
      </select>
    </label>
  );
}

export function Toggle({ label, on, change }: { label: string; on: boolean; change(on: boolean): void }) {
  return (
    <label class="toggle">
      <input type="checkbox" checked={on} onChange={(event) => change(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

interface SettingProps {
  calculator: CalculatorState;
  name: string;
  label: string;
  placeholder?: string;
}

/** A text field for a key of the link that is no parameter of the model. */
export function Setting({ calculator, name, label, placeholder = "auto" }: SettingProps) {
  return (
    <label class="setting">
      <span>{label}</span>
      <input
        type="text"
        name={name}
        value={textOf(calculator.draft, name)}
        placeholder={placeholder}
        autocomplete="off"
        aria-invalid={calculator.problems.some((problem) => problem.key === name)}
        onInput={(event) => calculator.set({ [name]: event.currentTarget.value }, typing(event, name))}
      />
    </label>
  );
}

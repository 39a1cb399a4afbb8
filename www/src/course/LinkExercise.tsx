import { edited, formOf } from "../core/module.ts";
import { textOf } from "../core/text.ts";
import { Exercise } from "./Exercise.tsx";
import "./course.css";

/** The share of the answer by which a student may miss a real number. */
const WITHIN = 0.02;

/** The exercise that the address describes. Its question is plain text, whatever it looks like. */
export function LinkExercise({ question }: { question: string }) {
  const draft = edited([], { open: location.hash });
  const { link, menus, fields } = formOf(draft, null);
  if (!textOf(draft, "find")) {
    return (
      <p class="problem" role="alert">
        This exercise has a question but no goal to check an answer by. Make it again from Solve for.
      </p>
    );
  }
  const key = (textOf(draft, "adjust") || menus.x).replaceAll("-", "_");
  const control = fields.find((field) => field.key === key)?.control;
  const within = control?.kind === "number" && control.whole ? 0 : WITHIN;
  return <Exercise key={link} exercise={{ kind: "exercise", question: [question], hint: [], link, key, within }} />;
}

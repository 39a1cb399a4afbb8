import { useId } from "preact/hooks";
import type { Prediction as Content } from "./content.ts";
import { useKept } from "./kept.ts";
import { Text } from "./Text.tsx";

/** A question to answer before trying the figure. The explanation shows once it is answered. */
export function Prediction({ question, options, right, explanation }: Content) {
  const id = useId();
  const [kept, setKept] = useKept("-1");
  const chosen = Number(kept);
  return (
    <fieldset class="task" aria-labelledby={id}>
      <p class="kicker">Predict first</p>
      <p id={id}>
        <Text pieces={question} />
      </p>
      {options.map((option, index) => (
        <button type="button" class="option" aria-pressed={index === chosen} onClick={() => setKept(`${index}`)}>
          <span>
            <Text pieces={option} />
          </span>
        </button>
      ))}
      <div role="status">
        {chosen >= 0 && (
          <p class={`verdict ${chosen === right ? "right" : "wrong"}`}>
            <b>
              {chosen === right ? (
                "Right."
              ) : (
                <>
                  Not so. The answer is: <Text pieces={options[right] ?? []} />
                </>
              )}
            </b>{" "}
            <Text pieces={explanation} />
          </p>
        )}
      </div>
    </fieldset>
  );
}

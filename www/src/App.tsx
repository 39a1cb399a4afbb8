import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Calculator } from "./Calculator.tsx";
import { CoursePage } from "./CoursePage.tsx";
import { watchAddress, writeAddress } from "./core/address.ts";
import { useDark } from "./core/media.ts";
import { edited, palette } from "./core/module.ts";
import { useUndo } from "./core/useUndo.ts";
import { Embedded } from "./Embedded.tsx";
import { NEW_VISIT } from "./Header.tsx";
import { type CalculatorState, type Gesture, useCalculator } from "./work/useCalculator.ts";

/** A pause this long ends a run of keystrokes, but not a drag. */
const PAUSE_MS = 1200;

/** Gives the page the charts' colours as `--curve-0` and so on. */
function usePalette(): void {
  const dark = useDark();
  useLayoutEffect(() => {
    palette(dark).curves.forEach((rgb, index) => {
      document.documentElement.style.setProperty(`--curve-${index}`, `rgb(${rgb.join(" ")})`);
    });
  }, [dark]);
}

/** Says of each edit whether it starts a step for Back to undo. A whole drag is one step. */
function useSteps(): (gesture: Gesture) => boolean {
  const last = useRef({ name: "", at: 0, isPressed: false });
  useEffect(() => {
    const press = ({ type }: PointerEvent) => {
      if (type === "pointerdown") last.current.name = "";
      last.current.isPressed = type === "pointerdown";
    };
    const types = ["pointerdown", "pointerup", "pointercancel"] as const;
    for (const type of types) addEventListener(type, press, true);
    return () => {
      for (const type of types) removeEventListener(type, press, true);
    };
  }, []);
  return (gesture) => {
    const { name, at, isPressed } = last.current;
    const now = performance.now();
    last.current = { name: typeof gesture === "object" ? gesture.continues : "", at: now, isPressed };
    if (typeof gesture === "string") return gesture !== "quiet";
    return gesture.continues !== name || (!isPressed && now - at > PAUSE_MS);
  };
}

/** The name of the lesson that an address asks for, if it asks for one. */
function lessonIn(link: string): string | undefined {
  return edited([], { open: link }).find(([key]) => key === "lesson")?.[1];
}

/** Where the calculator was left for the course. */
let lastLink = NEW_VISIT;

export function App() {
  usePalette();
  const [lesson, setLesson] = useState(() => lessonIn(location.hash));
  useLayoutEffect(() => watchAddress((link) => setLesson(lessonIn(link))), []);
  useLayoutEffect(() => {
    if (lesson === undefined) scrollTo(0, 0);
  }, [lesson]);
  return lesson === undefined ? <CalculatorPage /> : <CoursePage lesson={lesson} back={lastLink} />;
}

function CalculatorPage() {
  const startsStep = useSteps();
  const undo = useUndo((link) => calculator.apply({ open: link }));
  const calculator: CalculatorState = useCalculator(location.hash, {
    hasPicture: true,
    changed(link, gesture) {
      const isStep = startsStep(gesture);
      lastLink = link;
      undo.record(link, isStep);
      // An exercise is checked against its link, which the student's trials must not change.
      if (calculator.form.question === null) writeAddress(link, isStep);
    },
  });
  const { present, embed, question } = calculator.form;
  useLayoutEffect(() => {
    document.documentElement.toggleAttribute("data-present", present);
    return () => document.documentElement.removeAttribute("data-present");
  }, [present]);
  const follow = (link: string) => lessonIn(link) === undefined && calculator.apply({ open: link }, "quiet");
  useLayoutEffect(() => watchAddress(follow), []);
  useEffect(() => {
    document.title = `${calculator.form.model.title} · Fabriq`;
  }, [calculator.form.model.title]);
  return embed || question ? (
    <Embedded calculator={calculator} keys={embed ?? []} />
  ) : (
    <Calculator calculator={calculator} />
  );
}

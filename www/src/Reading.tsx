// The frame around the course, whose own code is fetched on demand.

import { createContext } from "preact";
import { useCallback, useContext, useLayoutEffect, useState } from "preact/hooks";
import { later } from "./core/Later.tsx";
import { Header } from "./Header.tsx";

const Course = later("The course", async () => (await import("./course/Course.tsx")).Course);

const Counting = createContext((_change: number) => {});

/** Keeps the page marked as busy for as long as a figure is. */
export function useBusy(isBusy: boolean): void {
  const count = useContext(Counting);
  useLayoutEffect(() => {
    if (!isBusy) return;
    count(1);
    return () => count(-1);
  }, [isBusy, count]);
}

/** `back` is the link at which the calculator was left. */
export function Reading({ lesson, back }: { lesson: string; back: string }) {
  const [busy, setBusy] = useState(0);
  const count = useCallback((change: number) => setBusy((busy) => busy + change), []);
  return (
    <div class="reading">
      <Header>
        <a class="place" href={back}>
          Calculator
        </a>
      </Header>
      <main class="lesson" aria-busy={busy > 0}>
        <Counting.Provider value={count}>
          <Course name={lesson} />
        </Counting.Provider>
      </main>
    </div>
  );
}

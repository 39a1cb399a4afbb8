// The frame around the course, whose own code is fetched on demand.

import { useCallback, useState } from "preact/hooks";
import { Counting, useWaiting } from "./core/busy.ts";
import { lazy } from "./core/lazy.tsx";
import { Header } from "./Header.tsx";

const Course = lazy("The course", async () => (await import("./course/Course.tsx")).Course);

/** `back` is the link at which the calculator was left. */
export function CoursePage({ lesson, back }: { lesson: string; back: string }) {
  const [busy, setBusy] = useState(0);
  const count = useCallback((change: number) => setBusy((busy) => busy + change), []);
  const waiting = useWaiting(busy > 0);
  return (
    <div class="course-page">
      <Header>
        <a class="place" href={back}>
          Calculator
        </a>
      </Header>
      <main class="lesson" {...waiting}>
        <Counting.Provider value={count}>
          <Course name={lesson} />
        </Counting.Provider>
      </main>
    </div>
  );
}

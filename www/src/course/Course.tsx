// The list of lessons, and one lesson.

import course from "virtual:course";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Block, Lesson } from "./content.ts";
import { Exercise } from "./Exercise.tsx";
import { Figure, Film, NetworkFigure } from "./Figures.tsx";
import { forget, keep, Place, recall } from "./kept.ts";
import { Prediction } from "./Prediction.tsx";
import { Passage, termsIn } from "./Text.tsx";
import { useScrollPlace } from "./useScrollPlace.ts";
import "./course.css";

function linkTo(lesson: Lesson): string {
  return `#v=1&lesson=${encodeURIComponent(lesson.name)}`;
}

function Glossary({ title, terms }: { title: string; terms: string[] }) {
  return (
    <section class="glossary" aria-labelledby="glossary">
      <h2 id="glossary">{title}</h2>
      <dl>
        {terms.map((term) => (
          <div>
            <dt>{term}</dt>
            <dd>{course.glossary[term]}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

function Contents({ unknown }: { unknown: string }) {
  return (
    <>
      <h1 tabIndex={-1}>A short course on queues in networks</h1>
      {unknown && (
        <p class="problem" role="alert">
          There is no lesson called "{unknown.slice(0, 40)}". Choose one below.
        </p>
      )}
      <p>
        Each lesson asks one question and takes about ten minutes. You make a prediction, try it on a live figure, and
        end with an exercise that the solver checks. Basic probability is all that you need.
      </p>
      <ol class="contents">
        {course.lessons.map((lesson) => (
          <li>
            <a href={linkTo(lesson)}>{lesson.title}</a>{" "}
            {recall(`${lesson.name}.done`) && <small class="tag">done</small>}
          </li>
        ))}
      </ol>
      <Glossary title="Glossary" terms={Object.keys(course.glossary)} />
    </>
  );
}

function Part({ block, lesson }: { block: Block; lesson: string }) {
  switch (block.kind) {
    case "text":
      return <Passage piece={block.piece} glossary={course.glossary} />;
    case "figure":
      return <Figure {...block} />;
    case "network":
      return <NetworkFigure {...block} />;
    case "film":
      return <Film link={block.link} />;
    case "predict":
      return <Prediction {...block} />;
    case "exercise":
      return <Exercise exercise={block} onRight={() => keep(`${lesson}.done`, "yes")} />;
  }
}

function Page({ lesson }: { lesson: Lesson }) {
  const [attempt, setAttempt] = useState(0);
  const position = course.lessons.indexOf(lesson);
  const [previous, next] = [course.lessons[position - 1], course.lessons[position + 1]];
  const terms = lesson.blocks.flatMap((block) => (block.kind === "text" ? termsIn(block.piece) : []));
  return (
    <>
      <p class="kicker">
        <a href="#v=1&lesson=all">Course</a> · Lesson {position + 1} of {course.lessons.length}
      </p>
      <h1 tabIndex={-1}>{lesson.title}</h1>
      {lesson.blocks.map((block, index) => (
        <Place.Provider key={`${index} ${attempt}`} value={`${lesson.name}.${index}.${block.kind}`}>
          <Part block={block} lesson={lesson.name} />
        </Place.Provider>
      ))}
      <p class="again">
        <button
          type="button"
          class="quiet"
          onClick={() => {
            forget(lesson.name);
            setAttempt(attempt + 1);
            scrollTo(0, 0);
          }}
        >
          Clear my answers
        </button>
      </p>
      <nav class="onward" aria-label="Lessons">
        {previous && <a href={linkTo(previous)}>Back: {previous.title}</a>}
        {next && <a href={linkTo(next)}>Next: {next.title}</a>}
      </nav>
      {terms.length > 0 && (
        <Glossary title="Terms in this lesson" terms={terms.toSorted((a, b) => a.localeCompare(b))} />
      )}
    </>
  );
}

export function Course({ name }: { name: string }) {
  const lesson = course.lessons.find((lesson) => lesson.name.toLowerCase() === name.toLowerCase());
  const page = useRef<HTMLElement>(null);
  useEffect(() => {
    document.title = `${lesson?.title ?? "Course"} · Fabriq`;
  }, [lesson]);
  useScrollPlace(name, page);
  return (
    <article ref={page} key={name}>
      {lesson ? <Page lesson={lesson} /> : <Contents unknown={name === "all" ? "" : name} />}
    </article>
  );
}

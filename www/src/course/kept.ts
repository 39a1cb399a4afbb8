// What a student has done in a lesson, kept in the browser across Back and reload.

import { createContext } from "preact";
import { useContext, useState } from "preact/hooks";

const PREFIX = "fabriq.lesson.";

/** Names the block of a lesson that is being shown. Outside a lesson it is empty, and nothing is kept. */
export const Place = createContext("");

/** Storage may be switched off or full, and a lesson must work all the same. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function recall(place: string): string | undefined {
  return withStorage((storage) => storage.getItem(PREFIX + place) ?? undefined);
}

export function keep(place: string, text: string): void {
  withStorage((storage) => storage.setItem(PREFIX + place, text));
}

export function forget(lesson: string): void {
  withStorage((storage) => {
    for (const key of Object.keys(storage)) if (key.startsWith(`${PREFIX}${lesson}.`)) storage.removeItem(key);
  });
}

/** State that outlasts the page. */
export function useKept(initial: string): [string, (text: string) => void] {
  const place = useContext(Place);
  const [text, setText] = useState(() => (place && recall(place)) || initial);
  const change = (text: string) => {
    if (place) keep(place, text);
    setText(text);
  };
  return [text, change];
}

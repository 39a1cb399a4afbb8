import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

const FIRST_ROWS = 120;

interface Props {
  caption: string;
  headings: ComponentChildren[];
  /** The first cell of a row is its heading. */
  rows: ComponentChildren[][];
}

/** A table that scrolls within itself, and shows a long list a part at a time. */
export function Table({ caption, headings, rows }: Props) {
  const [limit, setLimit] = useState(FIRST_ROWS);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="table" tabIndex={0} aria-label={caption}>
      <table>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th scope="col">{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, limit).map(([heading, ...cells]) => (
            <tr>
              <th scope="row">{heading}</th>
              {cells.map((cell) => (
                <td>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > limit && (
        <button type="button" class="quiet" onClick={() => setLimit(limit + 4 * FIRST_ROWS)}>
          Show more of the {rows.length} rows
        </button>
      )}
    </section>
  );
}

// A lesson's running text.

import { h } from "preact";
import { useState } from "preact/hooks";
import { capitalised } from "../core/text.ts";
import { Equation, Formula } from "../maths/Formula.tsx";
import type { Piece } from "./content.ts";

interface Terms {
  open: string;
  toggle(term: string): void;
}

export function Text({ pieces, terms }: { pieces: Piece[]; terms?: Terms }) {
  return (
    <>
      {pieces.map((piece) => {
        if (typeof piece === "string") return piece;
        if (piece.kind === "formula")
          return piece.isBlock ? <Equation parts={piece.tex.split("\\qquad")} /> : <Formula tex={piece.tex} />;
        if (piece.kind === "element")
          return h(piece.tag, { href: piece.href }, <Text pieces={piece.children} terms={terms} />);
        return (
          <button
            type="button"
            class="term"
            aria-expanded={terms?.open === piece.term}
            onClick={() => terms?.toggle(piece.term)}
          >
            {piece.text}
          </button>
        );
      })}
    </>
  );
}

/** A paragraph or list, with the meaning of a term under it once that is asked for. */
export function Passage({ piece, glossary }: { piece: Piece; glossary: Record<string, string> }) {
  const [open, setOpen] = useState("");
  return (
    <>
      <Text pieces={[piece]} terms={{ open, toggle: (term) => setOpen(term === open ? "" : term) }} />
      {termsIn(piece).length > 0 && (
        <div class="definition" aria-live="polite">
          {open && (
            <p>
              <b>{capitalised(open)}.</b> {glossary[open]}
            </p>
          )}
        </div>
      )}
    </>
  );
}

export function termsIn(piece: Piece): string[] {
  if (typeof piece === "string" || piece.kind === "formula") return [];
  return piece.kind === "term" ? [piece.term] : piece.children.flatMap(termsIn);
}

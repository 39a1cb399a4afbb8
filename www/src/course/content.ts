// A lesson as the build hands it to the page.

/** Running text. */
export type Piece =
  | string
  | { kind: "element"; tag: Tag; href?: string; children: Piece[] }
  | { kind: "formula"; tex: string; isBlock: boolean }
  | { kind: "term"; term: string; text: string };

export type Tag = "p" | "h2" | "h3" | "ul" | "ol" | "li" | "blockquote" | "pre" | "em" | "strong" | "code" | "a" | "br";

export interface Prediction {
  kind: "predict";
  question: Piece[];
  options: Piece[][];
  right: number;
  explanation: Piece[];
}

export interface Exercise {
  kind: "exercise";
  question: Piece[];
  hint: Piece[];
  /** A scenario with a goal, whose finding is the answer. */
  link: string;
  key: string;
  /** The share of the answer by which a student may miss it. */
  within: number;
}

export type Block =
  | { kind: "text"; piece: Piece }
  | { kind: "figure" | "network"; link: string; controls: string[] }
  | { kind: "film"; link: string }
  | Prediction
  | Exercise;

export interface Lesson {
  /** Its name in links. */
  name: string;
  title: string;
  blocks: Block[];
}

export interface Course {
  lessons: Lesson[];
  /** Each term, and what it means. */
  glossary: Record<string, string>;
}

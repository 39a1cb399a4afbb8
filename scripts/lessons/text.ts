// From Markdown to running text, with its formulas and the terms of the glossary.

import { Marked, type Token, type TokenizerExtension, type Tokens } from "marked";
import temml from "temml";
import type { Piece, Tag } from "../../www/src/course/content.ts";

const formula: TokenizerExtension = {
  name: "formula",
  level: "inline",
  start: (source) => source.indexOf("$"),
  tokenizer(source) {
    const [raw, signs, tex] = /^(\$\$?)([^$]+)\1/.exec(source) ?? [];
    return raw ? { type: "formula", raw, tex, isBlock: signs === "$$" } : undefined;
  },
};

export const markdown = new Marked({ extensions: [formula] });

const TAGS: Record<string, Tag> = {
  paragraph: "p",
  list_item: "li",
  blockquote: "blockquote",
  em: "em",
  strong: "strong",
};

/** Makes pieces of one lesson's tokens. Each term is marked where it first appears. */
export class Typesetter {
  private readonly unmarked: string[];

  constructor(terms: string[]) {
    this.unmarked = terms.toSorted((one, other) => other.length - one.length);
  }

  /** One line of Markdown, with no terms marked: it may stand inside a control. */
  static line(text: string): Piece[] {
    return new Typesetter([]).pieces(markdown.Lexer.lexInline(text, markdown.defaults));
  }

  pieces(tokens: Token[] = []): Piece[] {
    return tokens.flatMap((token) => this.piece(token));
  }

  private piece(token: Token): Piece[] {
    const element = (tag: Tag, children: Piece[]): Piece[] => [{ kind: "element", tag, children }];
    const plain = () => new Typesetter([]).pieces((token as Tokens.Generic).tokens);
    switch (token.type) {
      case "space":
        return [];
      case "formula":
        temml.renderToString(token.tex, { throwOnError: true });
        return [{ kind: "formula", tex: token.tex, isBlock: token.isBlock }];
      case "heading":
        return element(token.depth <= 2 ? "h2" : "h3", plain());
      case "link":
        if (!/^(#|https?:|mailto:)/.test(token.href))
          throw new Error(`the link ${token.href} must start with # or https:`);
        return [{ kind: "element", tag: "a", href: token.href, children: plain() }];
      case "list":
        return element(token.ordered ? "ol" : "ul", this.pieces(token.items));
      case "codespan":
      case "code":
        return element(token.type === "code" ? "pre" : "code", [token.text]);
      case "table":
      case "image":
        throw new Error(`a lesson cannot hold a Markdown ${token.type}. Use a list or a figure block`);
      case "br":
        return element("br", []);
      case "text":
      case "escape":
        return "tokens" in token && token.tokens ? this.pieces(token.tokens) : this.withTerms(token.text);
      default: {
        // Anything else, such as HTML, stays text.
        const tag = TAGS[token.type];
        return tag ? element(tag, this.pieces((token as Tokens.Generic).tokens)) : [token.raw];
      }
    }
  }

  private withTerms(text: string): Piece[] {
    for (const [index, term] of this.unmarked.entries()) {
      const words = term.replace(/[^\w ]/g, "\\$&").replaceAll(" ", "\\s+");
      const found = new RegExp(`(?<![\\w-])${words}s?(?![\\w-])`, "i").exec(text);
      if (!found) continue;
      this.unmarked.splice(index, 1);
      const [before, after] = [text.slice(0, found.index), text.slice(found.index + found[0].length)];
      return [...this.withTerms(before), { kind: "term", term, text: found[0] }, ...this.withTerms(after)];
    }
    return [text];
  }
}

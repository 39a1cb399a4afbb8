import type { Field } from "../core/module.ts";

/** A field and, if it is a table, its cells. */
export function withCells(field: Field): Field[] {
  return field.control.kind === "table" ? [field, ...field.control.rows.flat()] : [field];
}

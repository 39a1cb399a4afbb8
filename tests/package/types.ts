// Checked by scripts/check-packages.sh, against the installed package's types.

import { type Report, solve } from "fabriq";

export const report: Report = solve({ model: "aggregation", stations: [{ kind: "vbis", size: 4 }] });

// @ts-expect-error: a hypercube has no parents
solve({ model: "hypercube", parents: 2 });

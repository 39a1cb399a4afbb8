// Generated from the Rust types by `make generated`.
/**
 * How a model introduces itself.
 */
export type About = {
/**
 * The value of `model`.
 */
name: string,
/**
 * Its plain name, in two or three words.
 */
title: string,
/**
 * One sentence on what it is for.
 */
summary: string, paper: Paper, assumptions: Array<string>,
/**
 * The parameter along the chart, unless another is chosen.
 */
x: string,
/**
 * The metric up the chart, unless another is chosen.
 */
y: string, };
/**
 * What is known of the error of one metric, in one scenario.
 */
export type Accuracy = {
/**
 * Whether it involves no approximation, given the model's assumptions.
 */
exact: boolean,
/**
 * Whether one of the report's weak regions, or its status, casts doubt on it.
 */
doubtful: boolean,
/**
 * The method's mean error against simulation, as a share, over scenarios that are as doubtful
 * as this one. It is `None` where the metric is exact, or where that was not measured.
 */
typical_error: number | null, };
/**
 * A picture of a network, and what is on its links in each cycle.
 */
export type Animation = { diagram: Diagram,
/**
 * What the tokens of each kind stand for. Worms have no names, and go by letter.
 */
kinds: Array<string>,
/**
 * Whether a link's queue is at its far end, and not at its start.
 */
queues_at_end: boolean,
/**
 * Whether a frame is a cycle of a clock. Otherwise its summary gives the time.
 */
has_clock: boolean, frames: Array<AnimationFrame>,
/**
 * The frame that shows best what there is to see, unless that is the most congested.
 */
opening: number | null, };
/**
 * One cycle.
 */
export type AnimationFrame = {
/**
 * One for each link of the picture.
 */
links: Array<LinkActivity>,
/**
 * The state in a sentence.
 */
summary: string, };
export type Answer = {
/**
 * What only showed on solving, such as a cycle in the routes. There are then no results.
 */
problem: InputError | null, status: Status, warnings: Array<string>, weak_regions: Array<string>, bottleneck: string | null, notation: Notation | null,
/**
 * The label of the chosen method.
 */
method: string,
/**
 * A method that is closer to simulation, where the chosen one is in doubt.
 */
better_method: string | null, metric_rows: Array<MetricRow>, saturation: Saturation | null, shares: Breakdown | null,
/**
 * For each of those, a position in the palette.
 */
share_colours: Array<number>, tabs: Array<Tab>, detail: Detail | null,
/**
 * Only with a problem. Otherwise the picture follows the chart, which must not wait for it.
 */
diagram: Diagram | null, derivation: Array<Step>, comparison: Comparison | null,
/**
 * Why there is no comparison, though there are pins.
 */
comparison_problem: InputError | null, };
export type Axis = {
/**
 * The parameter or metric, as a link or a CSV heading names it.
 */
key: string, label: string, unit: string, min: number, max: number,
/**
 * On a log axis, the factor between ticks.
 */
log_base: number | null,
/**
 * Whether only integers occur.
 */
whole: boolean,
/**
 * If there are any, position i stands for the i-th name, from the top down.
 */
names: Array<string>,
/**
 * Another unit in which its values are shown, and the factor that gives it. They are kept in
 * `unit`, as the form and the link have them.
 */
shown_in: [number, string] | null, };
/**
 * A scenario as BookSim 2 reads it.
 */
export type BookSimFiles = {
/**
 * The text of the configuration.
 */
configuration: string,
/**
 * The text of the second file that it names, if the network is your own graph.
 */
network: string | null,
/**
 * Where BookSim will differ from the scenario. They head the configuration too.
 */
notes: Array<string>, };
/**
 * A small table of results.
 */
export type Breakdown = {
/**
 * Its name in links.
 */
key: string,
/**
 * A heading of a few words.
 */
title: string,
/**
 * A sentence or two on how to read it.
 */
note: string,
/**
 * How it is best shown.
 */
form: Form,
/**
 * What a row is, such as "Stage".
 */
heading: string,
/**
 * The name of each row.
 */
rows: Array<string>,
/**
 * What to show for each row, where that is easier to read than its name. A link of a grid has
 * its coordinates here.
 */
labels?: Array<string>,
/**
 * The figures.
 */
columns: Array<Column>, };
/**
 * What a change of model or topology has changed besides.
 */
export type Carry = {
/**
 * What `draft` keeps of the old scenario that the new one lost, such as "64 nodes".
 */
kept: Array<string>, draft: Draft,
/**
 * Sentences on what could not be kept, and on automatic choices that changed.
 */
notes: Array<string>, };
/**
 * Curves, or a heat map, over labelled axes.
 */
export type Chart = { x: Axis, y: Axis,
/**
 * In a heat map, one for each row.
 */
curves: Array<Curve>, marks: Array<Mark>, heat: Heat | null, notes: Array<string>,
/**
 * Words for the end of the legend.
 */
remarks: Array<string>,
/**
 * Whether points were left out because they were slow to solve.
 */
is_coarse: boolean,
/**
 * Paragraphs to go under an exported figure, and the address that opens it.
 */
caption: Array<string>, link: string | null, };
/**
 * One quantity of a [`Breakdown`].
 */
export type Column = {
/**
 * The quantity.
 */
name: string,
/**
 * Its unit, which may be empty.
 */
unit: string,
/**
 * A finite value, or none, for each row.
 */
values: Array<number | null>, };
/**
 * Configurations side by side. Each list in it has one entry for each of `names`.
 */
export type Comparison = {
/**
 * The pins, and then the current scenario unless it is one of them.
 */
names: Array<string>,
/**
 * The status of each.
 */
statuses: Array<Status>,
/**
 * The parameters that differ, in words.
 */
inputs: Array<Difference<string>>,
/**
 * The metrics that differ, of those that are a headline or that all report.
 */
results: Array<Difference<number>>, };
export type Control = { "kind": "number", slider: Slider | null, whole: boolean, } | { "kind": "choice", options: Array<Offer>, } | { "kind": "flag", on: boolean, } | { "kind": "line" } | { "kind": "lines", file: FileKind | null, } | { "kind": "table", rows: Array<Array<Field>>, can_grow: boolean, } | { "kind": "grid", grid: Grid, };
/**
 * A place in a chart's frame as shares of its axes, and how many values to move from there.
 */
export type Cursor = { x: number, y: number, right: number, up: number, };
/**
 * A metric against a parameter.
 */
export type Curve = {
/**
 * What sets it apart from the other curves.
 */
name: string,
/**
 * In order of x.
 */
points: Array<Point>, stroke: Stroke,
/**
 * A position in the palette.
 */
colour: number,
/**
 * A position in the list of dash patterns, so that colour is never the only cue.
 */
dash: number, };
export type DataTable = { headings: Array<string>, rows: Array<Array<string>>, };
export type Description = {
/**
 * What a screen reader says in place of the picture.
 */
summary: string, legend: Array<Swatch>,
/**
 * How to read hatching and pale lines.
 */
keys: Array<string>, };
export type Detail = { table: Breakdown, chart: Chart | null, };
/**
 * Nodes and links. Of a large network, the parts that repeat are left out.
 */
export type Diagram = {
/**
 * What is drawn, and what is left out.
 */
caption: string,
/**
 * Height over width, at 800 pixels wide. A narrower picture keeps that height if it can.
 */
aspect: number, nodes: Array<DiagramNode>, links: Array<DiagramLink>,
/**
 * What can be traced, if routes mean anything here.
 */
tracing: Tracing | null, };
/**
 * A one-way link. The page draws the two ways between a pair of nodes side by side.
 */
export type DiagramLink = {
/**
 * A position in [`Diagram::nodes`].
 */
from: number, to: number,
/**
 * How far it arches to the right of its direction, as a share of its length.
 */
bend: number,
/**
 * Its place among lines that run side by side, as the virtual channels of one link do.
 */
lane: number,
/**
 * Its name and values, for the pointer and for screen readers.
 */
description: string, utilization: number | null, bottleneck: boolean, on_route: boolean,
/**
 * Whether it is part of a cyclic routing dependency.
 */
in_cycle: boolean,
/**
 * Whether it passes through nodes that are not drawn.
 */
is_elided: boolean, };
export type DiagramNode = {
/**
 * From 0 at the left to 1 at the right. The page adds the margins.
 */
x: number,
/**
 * From 0 at the top to 1 at the bottom.
 */
y: number, shape: Shape,
/**
 * Drawn on the node if there is room; may be empty.
 */
label: string,
/**
 * Its name and values, for the pointer and for screen readers.
 */
description: string, utilization: number | null, bottleneck: boolean,
/**
 * Its number as the start of a route, if choosing it can start one.
 */
source: number | null, destination: number | null, };
/**
 * One parameter or metric across a [`Comparison`].
 */
export type Difference<T> = {
/**
 * Its key. The same key in another unit is another row.
 */
key: string,
/**
 * Its name for a reader.
 */
label: string,
/**
 * Its unit, which may be empty.
 */
unit: string,
/**
 * Its value in each configuration that has one.
 */
values: Array<T | null>, };
/**
 * Keys and their text as they were typed, right or wrong. Links, files, the command line and the
 * form all come down to one.
 *
 * Keys ignore letter case, and `-` equals `_`.
 */
export type Draft = Array<[string, string]>;
export type Edit = { "open": string } | { "replace": Draft } | { "set": Array<[string, string | null]> } | { "fix": Fix } | { "slide": { key: string, position: number, saturation: Saturation | null, } } | { "switch": string } | { "resume": string } | { "start": string } | { "add_row": string } | { "remove_row": [string, number] } | { "grid": GridEdit } | "pin" | { "unpin": number } | { "recall": number };
/**
 * Why a simulation ended.
 */
export type Ending = "running" | "precision" | "budget" | "saturated" | "idle";
export type Estimate = { method: string, value: number | null, status: Status, };
export type Exports = {
/**
 * The scenario as a file.
 */
json: string,
/**
 * The same with the pins, the chart and the goal.
 */
whole_json: string,
/**
 * What a figure needs to be cited: the model, its source, the method and the parameters.
 */
caption: Array<string>,
/**
 * The command that prints the results.
 */
solve: string,
/**
 * The command that draws the chart.
 */
plot: string,
/**
 * The scenario for BookSim, or why there is none. A model of another kind has neither.
 */
booksim: BookSimFiles | null, no_booksim: string | null,
/**
 * What the configuration calls its second file.
 */
network_file: string, };
/**
 * What a person has who wants a model.
 */
export type Family = "A chip or cluster network" | "Processors and memories" | "A queue, or several";
export type Field = { key: string, label: string, symbol: string, unit: string, help: string,
/**
 * Whether the simulator ignores it.
 */
equations_only: boolean, group: string,
/**
 * What the user typed, right or wrong, or else the value.
 */
text: string,
/**
 * What an empty field means, or an example.
 */
placeholder: string, control: Control, problem: InputError | null,
/**
 * Whether it differs from its default, so that it must not be folded away.
 */
is_changed: boolean, };
/**
 * What a file holds.
 */
export type FileKind = "matrix" | "edges" | "points";
/**
 * The answer to a [`Goal`].
 */
export type Finding = {
/**
 * The parameter that was adjusted.
 */
key: string,
/**
 * Its value, unless none will do.
 */
value: number | null,
/**
 * The metric that decided.
 */
metric: string,
/**
 * The metric at that value.
 */
achieved: number | null,
/**
 * The answer in a sentence or two.
 */
summary: string,
/**
 * The model's warnings and weak regions at that value or, if none will do, at the nearest.
 */
warnings: Array<string>, };
/**
 * One edit that would mend refused input.
 */
export type Fix = {
/**
 * What the edit does, short enough for a button.
 */
label: string,
/**
 * A key to remove.
 */
remove: string | null,
/**
 * A key to set, and its text.
 */
set: [string, string] | null, };
/**
 * How a breakdown is best shown. Each can be read as a table too.
 */
export type Form = "shares" | "stacked" | "grouped" | "table";
/**
 * The rectangle inside the axes, in CSS pixels.
 */
export type Frame = { left: number, top: number, right: number, bottom: number, };
export type Grid = { rows: Array<string>, columns: Array<string>,
/**
 * One for each of the table's other columns.
 */
layers: Array<GridLayer>, problems: Array<InputError>, };
export type GridCell = {
/**
 * Its key, once the table has a row for it.
 */
key: string | null, text: string,
/**
 * The value that holds while it is empty, which is that of the grid's row.
 */
placeholder: string, };
/**
 * New text for a cell. Its row and column count from 0.
 */
export type GridEdit = { table: string, layer: string, row: number, column: number, text: string, };
export type GridLayer = { key: string, label: string,
/**
 * By row, and then by column.
 */
cells: Array<Array<GridCell>>, };
/**
 * What makes a chart a heat map: its curves are rows, and their values are colours.
 */
export type Heat = {
/**
 * Where each curve lies on the y axis.
 */
rows: Array<number>, colour: Axis, };
/**
 * One way to read a file.
 */
export type Import = {
/**
 * `scenario`, `jmva`, `booksim`, `dense`, `sparse`, `edges` or `points`.
 */
name: string,
/**
 * What was understood, such as "A GML graph: 16 switches, 24 links, 16 hosts".
 */
label: string,
/**
 * The current draft with the file in it.
 */
draft: Draft,
/**
 * What was skipped, assumed or changed to make it fit.
 */
notes: Array<string>,
/**
 * What became of each part of the file, such as the keys that were used and ignored.
 */
details: Array<string>,
/**
 * The name of a second file that holds the network's graph. The draft is not whole until that
 * has been read into it, as [`Kind::Edges`](super::Kind::Edges).
 */
needs: string | null, };
/**
 * Input that cannot be used. The message names the parameter, the cause and the remedy.
 */
export type InputError = {
/**
 * The key at fault, if one is. A cell of a table is `table.row.column`, with rows from 1.
 */
key: string | null,
/**
 * The cause and the remedy, in whole sentences.
 */
message: string,
/**
 * Edits that would mend the input.
 */
fixes: Array<Fix>, };
/**
 * A histogram with bins of one width. It ends near the 99.5th percentile.
 */
export type LatencyDistribution = {
/**
 * Where the first bin starts.
 */
start: number,
/**
 * The width of each bin.
 */
width: number,
/**
 * The share of all messages that fall into each bin.
 */
shares: Array<number>, };
/**
 * What is on one link. Each token is a position in the animation's kinds.
 */
export type LinkActivity = {
/**
 * The message that has the link.
 */
holder: number | null,
/**
 * Whether it sends in this cycle.
 */
is_moving: boolean,
/**
 * The packets or flits that wait, the first to leave first.
 */
queue: Array<number>, };
/**
 * A model in the list to choose from.
 */
export type Listing = { family: Family, glyph: string,
/**
 * The value of `model`.
 */
name: string,
/**
 * Its plain name, in two or three words.
 */
title: string,
/**
 * One sentence on what it is for.
 */
summary: string, paper: Paper, assumptions: Array<string>,
/**
 * The parameter along the chart, unless another is chosen.
 */
x: string,
/**
 * The metric up the chart, unless another is chosen.
 */
y: string, };
/**
 * A point of interest.
 */
export type Mark = { "current": { x: number, y: number | null, colour: number, } } | { "limit": { x: number, label: string, colour: number | null, } } | { "peak": { x: number, y: number, colour: number, } };
/**
 * What the chart's menus offer, and what is in effect.
 */
export type Menus = { x: string, y: string,
/**
 * The parameter of `by` or `map`, or nothing.
 */
second: string, is_map: boolean, x_is_log: boolean, y_is_log: boolean, shows_all_methods: boolean, numbers: Array<Offer>, splits: Array<Offer>, metrics: Array<Offer>, };
/**
 * One metric, by each method.
 */
export type MetricRow = { key: string, label: string, unit: string, help: string,
/**
 * The key of the metric that this one gives in real units.
 */
converted_from: string | null, headline: boolean,
/**
 * That of the chosen method, for a headline metric.
 */
accuracy: Accuracy | null,
/**
 * The chosen method comes first.
 */
estimates: Array<Estimate>, };
/**
 * Finite numbers by name, in the order in which the model gives them.
 */
export type Metrics = Record<string, number>;
/**
 * A queue in Kendall's notation.
 */
export type Notation = {
/**
 * Such as "M/M/1".
 */
symbols: string,
/**
 * What they stand for.
 */
meaning: string, };
/**
 * One option of a menu.
 */
export type Offer = { value: string, label: string, help: string, };
/**
 * The answer to a goal, or why it cannot be solved.
 */
export type Outcome = { finding: Finding | null, problem: InputError | null, };
export type Overlay = {
/**
 * The chart with the simulated points on it.
 */
chart: Chart,
/**
 * For each simulation, whether it still belongs to the input.
 */
is_current: Array<boolean>,
/**
 * Which of them is the scenario on the form.
 */
own: number | null, verdicts: Array<Verdict>,
/**
 * The distribution of that scenario's latency.
 */
distribution: Chart | null, };
export type PageForm = { model: About, fields: Array<Field>,
/**
 * The problems that belong to no field.
 */
problems: Array<InputError>, is_valid: boolean,
/**
 * The fragment that reopens this draft, with any mistakes in it.
 */
link: string,
/**
 * If the draft has problems, a similar valid one whose results are shown meanwhile.
 */
stand_in: Draft | null,
/**
 * Warnings about changed parameters that do not apply.
 */
ignored: Array<string>, presets: Array<PresetLink>, menus: Menus, pins: Array<string>, can_pin: boolean, show: Array<string>, embed: Array<string> | null, seed: number,
/**
 * The value of the parameter along the chart.
 */
position: number | null, simulate: boolean, present: boolean,
/**
 * Whether its model's networks can be watched running, if they are small.
 */
is_animated: boolean, question: string | null,
/**
 * The key and the label of each of the model's parameters, for messages that name them.
 */
labels: Array<[string, string]>, };
export type Palette = { paper: [number, number, number], ink: [number, number, number], muted: [number, number, number], grid: [number, number, number],
/**
 * Each has a contrast of 3:1 or more with the paper.
 */
curves: [[number, number, number], [number, number, number], [number, number, number], [number, number, number], [number, number, number], [number, number, number], [number, number, number], [number, number, number]], };
/**
 * The source of a model.
 */
export type Paper = {
/**
 * Such as "Greenberg and Guan".
 */
authors: string, title: string,
/**
 * Where and when it appeared, as far as is known.
 */
published: string, };
/**
 * One answer along a curve.
 */
export type Point = {
/**
 * The value of the parameter.
 */
x: number,
/**
 * The value of the metric, where it has one.
 */
y: number | null,
/**
 * The status of the scenario there.
 */
status: Status,
/**
 * Half the width of the error bar of a measured or simulated point.
 */
error: number | null,
/**
 * Whether it is only there to find where the curve ends.
 */
is_between_steps: boolean, };
export type PresetLink = { title: string, note: string, link: string, is_from_paper: boolean, is_open: boolean, };
export type Readout = {
/**
 * Where the cursor snaps to, from 0 to 1 along each axis. Along an axis with no position, it
 * is drawn as a line.
 */
x: number | null, y: number | null, title: string, lines: Array<ReadoutLine>,
/**
 * The keys that would move the current point here.
 */
settings: Array<[string, string]>, };
export type ReadoutLine = { swatch: Swatch, text: string,
/**
 * The share of the y axis at which the curve passes, if that is inside the frame.
 */
y: number | null, };
/**
 * The result of solving or simulating a scenario.
 */
export type Report = {
/**
 * Unless this is [`Status::Ok`], a warning says why.
 */
status: Status,
/**
 * The results by name. Each is finite or absent.
 */
metrics: Metrics,
/**
 * From a simulation, the half-width of each metric's 95% confidence interval.
 */
intervals?: Metrics,
/**
 * How the simulation went, if this is one's result.
 */
simulation?: Run,
/**
 * What a reader should know before relying on the metrics.
 */
warnings: Array<string>,
/**
 * The busiest part of the system, in words.
 */
bottleneck?: string,
/**
 * The regions that hold this scenario and where the method is known to stray from simulation.
 */
weak_regions?: Array<string>,
/**
 * For each headline metric of a model, whether it is exact and how far off it usually is.
 */
accuracy?: { [key in string]: Accuracy },
/**
 * From a simulation, how the latency is distributed.
 */
latency_distribution?: LatencyDistribution,
/**
 * By station, the probability that one of its components holds 0, 1, 2… jobs.
 */
distributions?: { [key in string]: Array<number> },
/**
 * Where the time goes, by stage, class, link or station.
 */
breakdowns?: Array<Breakdown>, };
/**
 * The facts of one simulation.
 */
export type Run = {
/**
 * The seed that repeats it.
 */
seed: number,
/**
 * Why it ended.
 */
ended: Ending,
/**
 * The simulated time, with the warm-up. A delta network's is in service times.
 */
duration: number,
/**
 * The messages or services that were measured, after the warm-up.
 */
samples: number, };
/**
 * A value of a parameter at which the last solved scenario saturates.
 */
export type Saturation = { key: string, value: number, };
export type Shape = "terminal" | "switch" | "group" | "bank" | "omission";
/**
 * Where a simulated point belongs.
 */
export type SimulationPoint = {
/**
 * A hash of all that the run depends on except x, so that a change of input outdates it.
 */
curve: string, x: number, };
/**
 * A simulation to run.
 */
export type SimulationRequest = { point: SimulationPoint, draft: Draft, };
/**
 * A simulation that is waiting, under way or done.
 */
export type SimulationResult = { point: SimulationPoint, status: Status, metrics: { [key in string]: number }, intervals: { [key in string]: number }, latency_distribution: LatencyDistribution | null, };
export type Slider = {
/**
 * The position of the last stop. The first is 0.
 */
last: number,
/**
 * The stop nearest to the value.
 */
position: number,
/**
 * The share of the way along at which the system saturates.
 */
saturation: number | null, };
/**
 * How far a result can be relied on.
 */
export type Status = "ok" | "saturated" | "outside_validity";
/**
 * One equation of a calculation. A model's last step gives its first headline metric.
 */
export type Step = { title: string,
/**
 * Where the paper has it, such as "eq 4", or "ours".
 */
source: string,
/**
 * What it means, in a sentence or two that also name its new symbols.
 */
meaning: string,
/**
 * The equation, in TeX. Users' text never goes into TeX.
 */
formula: string,
/**
 * Its right-hand side with the current values, in TeX. May be empty.
 */
filled: string, value: number, unit: string,
/**
 * How and why this differs from the printed paper.
 */
departure: string | null, };
export type Stroke = "line" | "simulated" | "measured" | "columns" | "bars" | "stacked_bars";
/**
 * How a chart is to be drawn.
 */
export type Style = {
/**
 * In CSS pixels.
 */
width: number, height: number,
/**
 * Device pixels to a CSS pixel.
 */
ratio: number, dark: boolean,
/**
 * A figure that stands alone has its own background and legend. The page sets those in HTML.
 */
standalone: boolean, };
/**
 * How one curve looks.
 */
export type Swatch = { name: string, stroke: Stroke, colour: number, dashes: Array<number>,
/**
 * The corners of a point's marker. A circle has none.
 */
marker: Array<[number, number]>, };
export type Tab = { key: string, title: string,
/**
 * Whether it is one of the stations' distributions, which share a menu.
 */
is_station: boolean, };
/**
 * The ends between which a route can be traced, numbered from 0.
 */
export type Tracing = {
/**
 * What a source is, such as "processor".
 */
source: string, sources: number, destination: string, destinations: number,
/**
 * The chosen route in words, or why there is none. Empty if none was asked for.
 */
summary: string,
/**
 * The mean latency on the chosen route, unless it has none.
 */
latency: number | null,
/**
 * The unit of that, which is filled in from the model's metrics.
 */
unit: string, };
/**
 * The model against simulation, for one metric of the scenario on the form.
 */
export type Verdict = { label: string, unit: string, simulated: number, interval: number | null,
/**
 * Each method's error in percent of the simulated value, if it has a value.
 */
errors: Array<[string, number | null]>, };
export type ScenarioKeys = {
model: "fat-tree";
/** The leaves of the tree: a power of the number of children. */
processors?: number;
/** Links from each switch down towards the processors. */
children?: number;
/** Links from each switch up towards the root. More of them make the tree fatter. */
parents?: number;
/** The length of every worm. A channel carries one flit per cycle. */
message_flits?: number;
/** The traffic that each processor offers, as a share of what its link can carry. */
load?: number;
/** The published equations, or our refinement of them. */
method?: "paper" | "refined";
/** A climbing worm takes whichever up link frees first. Off, it picks one blindly. */
multi_server?: boolean;
/** A worm does not wait for worms that came by its own link (eq 10). */
blocking_correction?: boolean;
/** The network's clock, such as 2GHz. With it, times are also given in ns, and can be typed so. */
clock_ghz?: number;
/** The width of a link. With it, lengths can be typed in bytes, such as 64B, and with the clock too, traffic is also given in GB/s. */
flit_bits?: number;
} | {
model: "hypercube";
/** The corners of the cube: a power of two. */
processors?: number;
/** The length of every worm. A channel carries one flit per cycle. */
message_flits?: number;
/** The traffic that each processor offers, as a share of what its link can carry. */
load?: number;
/** The published equations, or our refinement of them. */
method?: "paper" | "refined";
/** Has no effect, since e-cube routing never has a choice of links. */
multi_server?: boolean;
/** A worm does not wait for worms that came by its own link (eq 10). */
blocking_correction?: boolean;
/** The network's clock, such as 2GHz. With it, times are also given in ns, and can be typed so. */
clock_ghz?: number;
/** The width of a link. With it, lengths can be typed in bytes, such as 64B, and with the clock too, traffic is also given in GB/s. */
flit_bits?: number;
} | {
model: "wormhole";
/** How the switches are joined. */
topology?: "torus" | "mesh" | "single-switch" | "custom";
/** The switches along each axis of the grid. */
side?: number;
/** The axes of the grid: a line or ring, a square, or a cube. */
dimensions?: number;
/** The switches along each axis of a grid that is not square, such as 4x3. Switches are numbered with x running fastest. */
shape?: number[] | string;
/** The pairs of switches that are joined, numbered from 0, such as 0-1,1-2,2-0. */
edges?: number[][];
/** The delay of each of the edges in turn. It holds both ways, unless the edge is also listed the other way round. Host links keep the link delay. */
edge_delays?: number[];
/** A name for each switch in turn, to show in place of its number. */
switch_names?: string | (string | number | boolean)[];
/** The hosts on each switch. They are numbered from 0, switch by switch. */
hosts_per_switch?: number;
/** The hosts on each switch in turn, where they differ, such as 2,0,1. A switch may have none. Hosts are numbered from 0, switch by switch. */
hosts?: number[];
/** How routes are chosen. Unless set, dimension order on a mesh and up/down elsewhere. */
routing?: "up-down" | "dimension-order" | "xy" | "shortest-path";
/** Routes to use in place of the computed ones, each a list of switches, such as 0-3-4. They may list 1,000,000 switches in all. */
routes?: number[][];
/** The room at each input of a switch. */
buffer?: number;
/** The time that a flit takes along a link, and a credit back. A link sends one flit per cycle. */
link_delay?: number;
/** The traffic that each host offers, as a share of what its link can carry. */
load?: number;
/** The mean length of a worm. */
message_flits?: number;
/** How the lengths of worms vary about their mean. */
length_distribution?: "exponential" | "fixed";
/** Who sends to whom. No host sends to itself, and one with nowhere to send is silent. */
traffic?: "uniform" | "hot-spot" | "transpose" | "bit-reversal" | "matrix" | "bit-complement" | "shuffle" | "tornado" | "neighbor" | "neighbour";
/** The share of a hot source's messages that go to the hot spot, on top of an even spread. */
hot_fraction?: number;
/** The share of hosts, counted from 0, that are hot. The others never send to the hot spot. */
hot_share?: number;
/** The hosts that are the hot spot, such as 5,10. */
hot_spots?: number[];
/** How the hot traffic is shared among those hosts, such as 3,1. */
hot_weights?: number[];
/** A row for each host, with the weight of each destination. The diagonal is ignored. */
matrix?: number[][];
/** Whether a host whose row has a larger total sends more. */
matrix_rates?: "shares" | "weights";
/** One of the paper's two models, or our refinement. */
method?: "paper" | "modified" | "refined";
/** The network's clock, such as 2GHz. With it, times are also given in ns, and can be typed so. */
clock_ghz?: number;
/** The width of a link. With it, lengths can be typed in bytes, such as 64B, and with the clock too, traffic is also given in GB/s. */
flit_bits?: number;
} | {
model: "router";
/** The virtual channels of each link. A routing with several classes divides them. */
virtual_channels?: number;
/** The room in each virtual channel. */
buffer?: number;
/** When a virtual channel is free for the next packet. */
channel_release?: "tail-sent" | "tail-credit";
/** How the switches are joined. */
topology?: "torus" | "mesh" | "single-switch" | "custom" | "butterfly" | "fly" | "fat-tree" | "flattened-butterfly" | "flatfly" | "dragonfly";
/** The switches along each axis of the grid. */
side?: number;
/** The axes of the grid: a line or ring, a square, or a cube. */
dimensions?: number;
/** The switches along each axis of a grid that is not square, such as 4x3. Switches are numbered with x running fastest. */
shape?: number[] | string;
/** The pairs of switches that are joined, numbered from 0, such as 0-1,1-2,2-0. */
edges?: number[][];
/** The delay of each of the edges in turn. It holds both ways, unless the edge is also listed the other way round. Host links keep the link delay. */
edge_delays?: number[];
/** A name for each switch in turn, to show in place of its number. */
switch_names?: string | (string | number | boolean)[];
/** The hosts on each switch. They are numbered from 0, switch by switch. */
hosts_per_switch?: number;
/** The hosts on each switch in turn, where they differ, such as 2,0,1. A switch may have none. Hosts are numbered from 0, switch by switch. */
hosts?: number[];
/** How routes are chosen. Unless set, dimension order on a grid, the minimal route on a dragonfly and the shortest path on your own graph. */
routing?: "up-down" | "dimension-order" | "xy" | "shortest-path" | "xy-yx" | "o1turn" | "valiant" | "least-delay";
/** The ports that a switch has towards the hosts, and as many lead away from them. */
radix?: number;
/** The stages of a butterfly, or the levels of a tree. There are radix to this power hosts. */
stages?: number;
/** The switches in each group of a dragonfly. */
group_switches?: number;
/** The links from each switch to other groups. There are a·h + 1 groups. */
global_links?: number;
/** Numbers the hosts as a finer grid, in which a block of this shape, such as 2x2, shares a switch. It changes only who is who in the traffic. */
host_block?: number[] | string;
/** The time that a flit takes along a link, and a credit back. A link sends one flit per cycle. */
link_delay?: number;
/** The same for the links between hosts and their switches, if it differs. */
host_link_delay?: number;
/** The same for the links between groups, if it differs. */
global_link_delay?: number;
/** Whether a link takes the link delay once for each place that it spans along its axis. */
delay_by_distance?: boolean;
/** The time to work out a packet's next link. It is 0 with lookahead routing. */
routing_delay?: number;
/** The time to allocate a virtual channel. Allocating the switch takes one cycle more. */
allocation_delay?: number;
/** Whether a head bids for the switch while it bids for a channel, which saves a cycle. */
speculative?: boolean;
/** The time to cross the switch. */
switch_delay?: number;
/** The time that a router takes over a credit before it can use it. */
credit_delay?: number;
/** The flits that may leave an input in one cycle. With 2, even and odd channels have an input of the switch each. */
input_speedup?: number;
/** The steps that a router takes in each cycle of its links. The routing, allocation and switch delays then count such steps, and flits queue at the outputs. */
internal_speedup?: number;
/** How requests for virtual channels and for the switch are matched. */
allocator?: "islip" | "input-first" | "separable-input-first";
/** The traffic that each host offers, as a share of what its link can carry. */
load?: number;
/** The lengths of packets where there are several, such as 1,5. */
mix_flits?: number[];
/** How many packets have each of those lengths, in proportion, such as 2,1. */
mix_weights?: number[];
/** The length of a packet. */
message_flits?: number;
/** Who sends to whom. No host sends to itself, and one with nowhere to send is silent. */
traffic?: "uniform" | "hot-spot" | "transpose" | "bit-reversal" | "matrix" | "bit-complement" | "shuffle" | "tornado" | "neighbor" | "neighbour";
/** The share of a hot source's messages that go to the hot spot, on top of an even spread. */
hot_fraction?: number;
/** The share of hosts, counted from 0, that are hot. The others never send to the hot spot. */
hot_share?: number;
/** The hosts that are the hot spot, such as 5,10. */
hot_spots?: number[];
/** How the hot traffic is shared among those hosts, such as 3,1. */
hot_weights?: number[];
/** A row for each host, with the weight of each destination. The diagonal is ignored. */
matrix?: number[][];
/** Whether a host whose row has a larger total sends more. */
matrix_rates?: "shares" | "weights";
/** Lets a host send to itself after all, as BookSim does, so a matrix's diagonal counts. Such packets cross the network like any other. */
self_traffic?: boolean;
/** When a host creates packets. */
injection?: "bernoulli" | "on-off";
/** The share of the time for which a host is on. The load is the mean over all the time. */
burst_duty?: number;
/** The mean time for which a host stays on. */
burst_cycles?: number;
/** The network's clock, such as 2GHz. With it, times are also given in ns, and can be typed so. */
clock_ghz?: number;
/** The width of a link. With it, lengths can be typed in bytes, such as 64B, and with the clock too, traffic is also given in GB/s. */
flit_bits?: number;
} | {
model: "multistage";
/** A power of the radix. The exponent is the number of stages. */
processors?: number;
/** The inputs of each switch, on the processors' side. */
radix?: number;
/** The outputs of each switch, on the memories' side. With n stages there are sⁿ links to memories. */
switch_outputs?: number;
/** How the stages are joined. Under uniform traffic, all three behave alike. */
wiring?: "omega" | "baseline" | "cube";
/** The memories that share each output of the last stage, and the link back from it. */
memories_per_link?: number;
/** The time that a memory takes to serve one request. */
memory_time?: number;
/** The room in each queue, in front of a link or a memory. The paper's method ignores it. */
buffer?: number;
/** How many requests a processor may have under way before it must wait for a reply. */
outstanding?: number;
/** The mean time from one request to the next, while a processor is free to send. */
think_time?: number;
/** The length of a request. A link carries one packet per cycle. */
request_packets?: number;
/** The length of a reply. */
reply_packets?: number;
/** How a processor picks the memory for each request. */
traffic?: "uniform" | "hot-spot" | "transpose" | "bit-reversal" | "matrix" | "bit-complement" | "shuffle" | "tornado" | "neighbor" | "neighbour";
/** The share of a hot processor's requests that is set aside for the hot spot. */
hot_fraction?: number;
/** The share of the processors, from the first on, that are hot. The rest avoid the hot spot. */
hot_share?: number;
/** The memories that are the hot spot, such as 5,10. */
hot_spots?: number[];
/** How the hot traffic is shared among those memories, such as 3,1. */
hot_weights?: number[];
/** A row of weights for each processor, with a column for each memory. */
matrix?: number[][];
/** The published equations, or ours, which also cover finite buffers and permutations. */
method?: "paper" | "refined";
} | {
model: "delta";
/** The inputs of each switch, and its outputs. */
radix?: number;
/** The switches on each route. The network has radix to this power of sources. */
stages?: number;
/** The places at each output of a switch, with the one in service. */
buffer?: number;
/** How fast an output sends while it has packets. The times are exponential. */
service_rate?: number;
/** Where a packet goes when a full queue refuses it. */
retry?: "source" | "previous-stage";
/** The rate at which a source sends, over the service rate. */
load?: number;
/** How packets that are sent again count towards the load. */
resubmissions?: "included" | "extra";
/** The published equations, or our balance of the flows. */
method?: "paper" | "refined";
/** The chance of a full or an empty queue that the paper's Cases may neglect. */
tolerance?: number;
/** Finds the least buffer that accepts at least this share of the load. */
target_acceptance?: number;
/** Finds the least buffer that keeps the latency within this. */
target_latency?: number;
} | {
model: "aggregation";
/** The jobs in the network. None enters and none leaves. */
population?: number;
/** By default, the five stations of the ALICE machine. */
stations?: {
/** What its metrics are called. Each station needs its own. */
name?: string;
/** How it serves its jobs. */
kind?: "single" | "delay" | "multi-server" | "multiple" | "vbis" | "crossbar" | "load-dependent";
/** The number of its identical components, such as servers. */
size?: number;
/** The mean time that one component takes for a job, in any one unit. */
service_time?: number;
/** The mean time between completions with 1, 2, 3… jobs present. The last holds beyond. */
service_times?: number[];
/** How often a job comes to the station on one trip through the network. */
visits?: number;
/** The most jobs that one component can hold. */
agents?: number;
/** The outputs of the crossbar. */
outputs?: number;
}[];
/** The published recurrences, or ours for banks with agents. */
method?: "paper" | "refined";
} | {
model: "alice";
/** The boards of the machine, of both kinds together. */
boards?: number;
/** The boards that have two rewrite units each. The rest are memory boards. */
processor_boards?: number;
/** The tasks that each rewrite unit (PRU) has under way. */
agents?: number;
/** What joins the processor boards to the memory boards. */
network?: "crossbar" | "ideal";
/** How work is spread over the components of a bank. */
load_sharing?: "random" | "optimal";
/** The chance that a rewrite rule is in the cache. A miss skips the rewrite unit. */
hit_rate?: number;
/** The time that a processor board's external request unit (ERU) takes for a packet. */
eru_time?: number;
/** The time that a PRU takes to rewrite a packet. */
pru_time?: number;
/** The time that a processor board takes to send a request. */
dma_time?: number;
/** The time that a memory board's packet management unit (PMU) takes to serve a request. */
pmu_time?: number;
/** The time that a memory board takes to send a reply. */
reply_time?: number;
/** The published recurrences, or ours for banks with agents and for the replies. */
method?: "paper" | "refined";
} | {
model: "queue";
/** The work that is offered to each server, as a share of what it can do. */
load?: number;
/** The variance of the time between arrivals, over its squared mean: 0 is regular, 1 is Poisson, and more is bursty. */
arrival_scv?: number;
/** Puts the queue on a clock, as at a switch's output. Each input may send one job in each cycle, and service takes a whole number of cycles. */
clocked_inputs?: number;
/** The mean time that a server takes for a job, in any one unit. */
service_time?: number;
/** The variance of the service time, over its squared mean: 0 is constant, and 1 is exponential. */
service_scv?: number;
/** The servers, which share the one queue. */
servers?: number;
/** The places for jobs, with those in service. A job that finds them all taken is lost. */
capacity?: number;
/** The best answer that is known, or the two-moment fit. */
method?: "best" | "two-moment";
} | {
model: "queueing-network";
/** The kinds of job. A closed class circulates, and an open one arrives and leaves. */
classes?: {
/** What its metrics are called. Each class needs its own. */
name?: string;
/** Whether its jobs come and go. */
kind?: "closed" | "open";
/** The jobs of the class. None enters and none leaves. */
population?: number;
/** The jobs that arrive in one unit of time. */
arrival_rate?: number;
}[];
/** Where jobs are served. By default, users who think, a processor and a disk. */
stations?: {
/** What its metrics are called. Each station needs its own. */
name?: string;
/** How it serves its jobs. */
kind?: "single" | "delay" | "multi-server" | "load-dependent";
/** The number of its identical components, such as servers. */
size?: number;
/** The mean time that one component takes for a job, in any one unit. */
service_time?: number;
/** The mean time between completions with 1, 2, 3… jobs present. The last holds beyond. */
service_times?: number[];
/** How often a job comes to the station on one trip through the network. */
visits?: number;
/** Multiplies all service times at the station. */
slowdown?: number;
}[];
/** A class's own service time or visits at a station. Without one, it has the station's. */
demands?: {
/** The name of the station. */
station?: string;
/** The name of the class. */
class?: string;
/** The mean time of one service. At a load-dependent station it replaces the first of the times, and the others keep their proportion to it. */
service_time?: number;
/** How often a job of the class comes to the station on one trip through the network. */
visits?: number;
}[];
/** Multiplies the jobs of every closed class. Halves round up. */
population_scale?: number;
/** Multiplies the arrival rate of every open class. */
arrival_scale?: number;
/** With two closed classes, the first one's share of their jobs. */
mix?: number;
/** The exact solution, or one of two approximations. */
method?: "exact" | "bard-schweitzer" | "linearizer";
};
export type ViewKeys = {
/** The numeric parameter along the chart, or a cell such as `stations.2.size`. */
x?: string;
/** The metric up the chart, or several that share a unit. */
y?: string | (string | number | boolean)[];
/** A second parameter, with one curve for each of its values. */
by?: string;
/** The values of `by`. */
by_values?: string | (string | number | boolean)[];
/** A second numeric parameter that goes up the chart, which becomes a heat map of `y`. */
map?: string;
/** Which methods get a curve. */
methods?: "all" | "chosen";
/** The start of the x axis. */
x_min?: number;
/** The end of the x axis. */
x_max?: number;
/** The start of the y axis, or of a heat map's colours. */
y_min?: number;
/** The end of the y axis, or of a heat map's colours. */
y_max?: number;
/** The scale of the x axis. */
x_scale?: "linear" | "log";
/** The scale of the y axis, or of a heat map's colours. */
y_scale?: "linear" | "log";
/** The most steps along the x axis. */
steps?: number;
/** What is pointed out on each curve. */
mark?: "peaks";
/** Measured points to lay over the curves, as rows of x, y and perhaps an error. */
points?: number[][];
/** A name for each curve, where `points` holds several one after another. */
point_names?: string | (string | number | boolean)[];
/** How many of `points` belong to each of those curves. */
point_counts?: number[];
/** The seed of any simulation. */
seed?: number;
/** The breakdown that the page's second chart shows. */
detail?: string;
/** `options`, and the open tab: `compare`, `goal`, `working` or `data`. The last counts. */
show?: string | (string | number | boolean)[];
/** A source and a destination, whose route the network's picture traces. */
trace?: number[];
/** Checks the chart by simulation in `sweep` and `plot`. The page offers to. */
simulate?: boolean;
/** Larger type, for a projector. */
present?: boolean;
/** Makes the link an exercise. The goal's finding is the answer, and `embed` has the controls. */
question?: string;
/** Shows only the chart and the controls of these parameters, or `none`, for an iframe. */
embed?: string | (string | number | boolean)[];
};
export type GoalKeys = {
/** What kind of value is wanted. */
find?: "largest" | "smallest" | "maximum" | "minimum";
/** The numeric parameter whose value is wanted. */
adjust?: string;
/** The metric that decides. */
goal?: string;
/** The lowest that the metric may be. */
at_least?: number;
/** The highest that the metric may be. */
at_most?: number;
};

// Where the nodes and links of a picture go, in the units of its drawing.

import type { Diagram, DiagramNode } from "../core/module.ts";

const LETTER = 7;

interface Point2 {
  x: number;
  y: number;
}

function halfWidth({ shape, label }: DiagramNode, radius: number): number {
  return shape === "group"
    ? 10 + (label.length * LETTER) / 2
    : Math.max(radius, label ? 3 + (label.length * LETTER) / 2.4 : 0);
}

/** Where a link is drawn. */
export interface Track {
  path: string;
  length: number;
  /** The point so far along it. */
  at(distance: number): Point2;
}

/** A little to the right of the straight line, so that a link and its reverse both show. */
function trackOf(from: Point2, to: Point2, bend: number, gap: number): Track {
  const [across, down] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(across, down) || 1;
  const point = (share: number, aside: number) => ({
    x: from.x + share * across - (down / length) * aside,
    y: from.y + share * down + (across / length) * aside,
  });
  const [start, pull, end] = [point(0, gap), point(0.5, gap + 2 * bend * length), point(1, gap)].map(
    ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`,
  );
  const at = (distance: number) => point(distance / length, gap + 4 * bend * distance * (1 - distance / length));
  return { path: `M${start}Q${pull} ${end}`, length, at };
}

/** The point on the way to a neighbour in its row or column that is `depth` inside a node's edge. */
function rim({ x, y, half, tall }: Point2 & { half: number; tall: number }, other: Point2, depth: number): Point2 {
  return { x: x + Math.sign(other.x - x) * (half - depth), y: y + Math.sign(other.y - y) * (tall - depth) };
}

/** `parting` is how far a link stands from its reverse, as a share of a node's radius. */
export function layOut({ nodes, links, aspect }: Diagram, parting: number, width: number) {
  const radius = nodes.length > 150 ? 4.5 : nodes.length > 70 ? 6 : 10;
  // Where links have lanes, a node is as wide as all of them.
  const lanes = 1 + Math.max(0, ...links.map(({ lane }) => lane));
  const breadth = lanes > 1 ? (2 * lanes + 0.5) * radius * parting : 0;
  const widthOf = (node: DiagramNode) => Math.max(breadth, halfWidth(node, radius));
  const margin = { x: 14 + Math.max(0, ...nodes.map(widthOf)), y: Math.max(34, breadth + 8) };
  const height = Math.max(width * aspect, 2 * margin.y);
  const boxes = nodes.map((node) => ({
    x: margin.x + node.x * (width - 2 * margin.x),
    y: margin.y + node.y * (height - 2 * margin.y),
    half: widthOf(node),
    tall: node.shape === "group" ? 14 : Math.max(radius, node.label ? 8 : 0, node.shape === "switch" ? breadth : 0),
  }));
  const pairs = new Set(links.map(({ from, to }) => from * nodes.length + to));
  const tracks = links.map(({ from, to, bend, lane }) => {
    const gap = pairs.has(to * nodes.length + from) ? radius * parting * (1 + 2 * lane) : 0;
    const [start, end] = [boxes[from], boxes[to]];
    if (!start || !end) return trackOf(margin, margin, 0, 0);
    return breadth
      ? trackOf(rim(start, end, radius), rim(end, start, radius), bend, gap)
      : trackOf(start, end, bend, gap);
  });
  // An arch may reach beyond the outermost nodes.
  const crowns = tracks.map((track) => track.at(track.length / 2));
  const [left, top] = [Math.min(0, ...crowns.map(({ x }) => x - 10)), Math.min(0, ...crowns.map(({ y }) => y - 10))];
  const right = Math.max(width, ...crowns.map(({ x }) => x + 10));
  const bottom = Math.max(height, ...crowns.map(({ y }) => y + 10));
  return { radius, boxes, tracks, viewBox: `${left} ${top} ${right - left} ${bottom - top}` };
}

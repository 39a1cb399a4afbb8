// Where the nodes and links of a picture go, in pixels.

import type { Diagram, DiagramNode } from "../core/module.ts";

export interface Point2 {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** Where a node is drawn, and as much of its label as there is room for. */
export interface Box extends Point2 {
  half: number;
  tall: number;
  label: string;
  font: number;
}

/** Where a link is drawn. */
export interface Track {
  path: string;
  length: number;
  /** How much of each end lies under a node. */
  hidden: [number, number];
  /** The point so far along it. */
  at(distance: number): Point2;
}

export interface Layout {
  boxes: Box[];
  tracks: Track[];
  /** The width of a wire, as a share of that in a picture with room to spare. */
  weight: number;
}

/** The width of a letter, over the size of its font. */
const LETTER = 0.6;
const LEAST_FONT = 8;

export function isWide({ shape }: DiagramNode): boolean {
  return shape === "group" || shape === "bank";
}

/** The height that a picture takes if it may. */
export function naturalHeight(aspect: number, width: number): number {
  return Math.max(72, Math.min(800 * aspect, 1.05 * width, 460));
}

/** `gap` is how far it runs to the right of the straight line, so that a link and its reverse both show. */
function trackOf(from: Box, to: Box, bend: number, gap: number): Track {
  const [across, down] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(across, down) || 1;
  const point = (share: number, aside: number) => ({
    x: from.x + share * across - (down / length) * aside,
    y: from.y + share * down + (across / length) * aside,
  });
  const [start, pull, end] = [point(0, gap), point(0.5, gap + 2 * bend * length), point(1, gap)].map(
    ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`,
  );
  const under = ({ half, tall }: Box) => length * Math.min(half / Math.abs(across), tall / Math.abs(down), 0.5);
  const at = (distance: number) => point(distance / length, gap + 4 * bend * distance * (1 - distance / length));
  return { path: `M${start}Q${pull} ${end}`, length, hidden: [under(from), under(to)], at };
}

/** The nodes' centres, such that wide boxes and arches stay inside. */
function placesOf({ nodes, links, aspect }: Diagram, size: Size, least: number): Point2[] {
  const height = Math.min(size.height, naturalHeight(aspect, size.width));
  const width = Math.min(size.width, (1.2 * height) / aspect);
  const reach = (node: DiagramNode) =>
    Math.min(width / 5, isWide(node) ? 12 + 3.5 * node.label.length : 3 + 3 * node.label.length);
  const inset = (node: DiagramNode) => Math.max(least, reach(node)) - width * Math.min(node.x, 1 - node.x) * 0.7;
  const margin = { x: Math.max(least, ...nodes.map(inset)) + 2, y: Math.max(least, nodes.some(isWide) ? 18 : 0) + 2 };
  const [across, down] = [width - 2 * margin.x, height - 2 * margin.y];
  const points: Point2[] = [
    { x: 0, y: 0 },
    { x: 1, y: 1 },
  ];
  for (const { from, to, bend } of links) {
    const [start, end] = [nodes[from], nodes[to]];
    if (!bend || !start || !end) continue;
    points.push({
      x: (start.x + end.x) / 2 - (bend * (end.y - start.y) * down) / across,
      y: (start.y + end.y) / 2 + (bend * (end.x - start.x) * across) / down,
    });
  }
  const scale = (axis: "x" | "y", room: number, whole: number) => {
    const [low, high] = [Math.min(...points.map((at) => at[axis])), Math.max(...points.map((at) => at[axis]))];
    return (at: number) => (whole - room) / 2 + (room * (at - low)) / (high - low);
  };
  const [toX, toY] = [scale("x", across, size.width), scale("y", down, size.height)];
  return nodes.map(({ x, y }) => ({ x: toX(x), y: toY(y) }));
}

/** Each node is as large as its neighbours allow. Those of the `bare` shapes go without their numbers. */
function boxesOf(nodes: DiagramNode[], places: Point2[], bare?: string[]): Box[] {
  const solid = places.filter((_, index) => nodes[index]?.shape !== "omission");
  const isNumber = ({ label }: DiagramNode) => /^\d+$/.test(label);
  const boxes = nodes.map((node, index) => {
    const at = places[index] ?? { x: 0, y: 0 };
    const least = (gap: (across: number, down: number) => number) =>
      solid.reduce(
        (least, other) =>
          other === at ? least : Math.min(least, gap(Math.abs(other.x - at.x), Math.abs(other.y - at.y))),
        Infinity,
      );
    const nearest = least(Math.max);
    if (node.shape === "omission") return { ...at, half: 0, tall: 0, font: 12, label: nearest > 11 ? node.label : "" };
    const tall = Math.min(isWide(node) ? 12 : 9, (isWide(node) ? 0.44 : 0.42) * nearest);
    const room =
      0.86 *
      Math.min(
        least((across, down) => (down < 2 * tall ? across : Infinity)),
        160,
      );
    const [font, padding] = [Math.min(isWide(node) ? 11.5 : 10, 1.55 * tall), isWide(node) ? 12 : 4];
    const fitting = Math.floor((room - padding) / (LETTER * font));
    const isHidden = font < LEAST_FONT || (isNumber(node) && bare?.includes(node.shape));
    const shortened = isNumber(node) || fitting < 4 ? "" : `${node.label.slice(0, fitting - 1)}…`;
    const label = isHidden ? "" : node.label.length <= fitting ? node.label : shortened;
    if (label) return { ...at, half: Math.max(tall, (label.length * LETTER * font + padding) / 2), tall, font, label };
    const radius = Math.max(1.2, Math.min(0.27 * nearest, node.utilization === null && nodes.length > 12 ? 5.5 : 9));
    return { ...at, half: radius, tall: radius, font, label };
  });
  // Numbers show together or not at all.
  const crowded = nodes.filter((node, index) => isNumber(node) && !boxes[index]?.label).map(({ shape }) => shape);
  return bare || crowded.length === 0 ? boxes : boxesOf(nodes, places, [...new Set(crowded)]);
}

/** `token` is the size of what will travel on the links, if anything will. */
export function layOut(diagram: Diagram, size: Size, token = 0): Layout {
  const { nodes, links } = diagram;
  // Where links have lanes, a node is as wide as all of them, as far as there is room.
  const lanes = 1 + Math.max(0, ...links.map(({ lane }) => lane));
  const pitch = Math.min(token + 1, size.width / (14 * lanes));
  const breadth = lanes > 1 ? lanes * pitch + 2 : 0;
  const boxes = boxesOf(nodes, placesOf(diagram, size, Math.max(10, token, breadth)));
  for (const [index, box] of boxes.entries()) {
    box.half = Math.max(box.half, breadth);
    if (nodes[index]?.shape === "switch") box.tall = Math.max(box.tall, breadth);
  }
  const weight = Math.max(0.45, Math.min(1, Math.sqrt((size.width * size.height) / (links.length + 1)) / 24));
  const parting = token ? token / 2 + 0.5 : 2.1 * weight;
  const pairs = new Set(links.map(({ from, to }) => from * nodes.length + to));
  const tracks = links.flatMap(({ from, to, bend, lane }) => {
    const [start, end] = [boxes[from], boxes[to]];
    if (!start || !end) return [];
    if (breadth) return trackOf(start, end, bend, pitch * (lane + 0.5));
    const gap = pairs.has(to * nodes.length + from) ? parting : 0;
    // Tokens need more room to pass each other than a node is wide, so their tracks bow outwards.
    const atEnds = Math.min(gap, 3);
    return trackOf(start, end, bend + (gap - atEnds) / Math.hypot(end.x - start.x, end.y - start.y, 1), atEnds);
  });
  return { boxes, tracks, weight };
}

/** The position of the nearest of some things, unless none is within reach. */
export function nearest<T>(things: T[], reach: number, distance: (thing: T, index: number) => number): number {
  const distances = things.map(distance);
  const least = Math.min(reach, ...distances);
  return distances.indexOf(least);
}

export function distanceToBox({ x, y }: Point2, box: Box): number {
  return Math.max(Math.abs(x - box.x) - box.half, Math.abs(y - box.y) - box.tall);
}

export function distanceToTrack({ x, y }: Point2, track: Track): number {
  const [start, end] = [track.at(0), track.at(track.length)];
  const along = ((x - start.x) * (end.x - start.x) + (y - start.y) * (end.y - start.y)) / track.length;
  const foot = track.at(Math.max(0, Math.min(track.length, along)));
  return Math.hypot(x - foot.x, y - foot.y);
}

// A network that its model has laid out, with values to point at and nodes to choose.

import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Diagram, DiagramNode } from "../core/module.ts";
import { Key, Nodes, Wires } from "./Drawing.tsx";
import {
  type Box,
  distanceToBox,
  distanceToTrack,
  layOut,
  naturalHeight,
  nearest,
  type Size,
  type Track,
} from "./layout.ts";

interface Props {
  diagram: Diagram;
  /** Draws tokens of a size on the links, in place of their values. */
  film?: { token: number; draw(tracks: Track[]): ComponentChildren };
  /** Called with a node at which a route can start or end. */
  choose?(node: DiagramNode): void;
  isChosen?(node: DiagramNode): boolean;
  /** Goes under the key, in place of the caption. */
  children?: ComponentChildren;
}

/** An element's size, in pixels that grow with the page's type. */
function useSize(element: RefObject<SVGSVGElement | null>): Size {
  const [size, setSize] = useState({ width: 340, height: 260 });
  useLayoutEffect(() => {
    const measure = () => {
      const scale = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
      const { width = 0, height = 0 } = element.current?.getBoundingClientRect() ?? {};
      if (width > 0 && height > 0) setSize({ width: width / scale, height: height / scale });
    };
    // Drawing changes the height that is asked for, which must wait for the next frame.
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    if (element.current) observer.observe(element.current);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** A film has no colours of its own, and where the routes have a cycle only that is highlighted. */
function focused(diagram: Diagram, isFilm: boolean): Diagram {
  if (!isFilm && !diagram.links.some((link) => link.in_cycle)) return diagram;
  const plain = <Part,>(part: Part) => ({ ...part, bottleneck: false, ...(isFilm && { utilization: null }) });
  return { ...diagram, links: diagram.links.map(plain), nodes: diagram.nodes.map(plain) };
}

function Ring({ box: { x, y, half, tall }, name }: { box: Box; name: string }) {
  return <rect class={name} x={x - half - 2} y={y - tall - 2} width={2 * half + 4} height={2 * tall + 4} rx={tall} />;
}

export function Picture({ diagram, film, choose, isChosen, children }: Props) {
  const element = useRef<SVGSVGElement>(null);
  const size = useSize(element);
  const token = film?.token;
  const { boxes, tracks, wires, shapes, key } = useMemo(() => {
    const drawn = { diagram: focused(diagram, token !== undefined), layout: layOut(diagram, size, token) };
    return { ...drawn.layout, wires: <Wires {...drawn} />, shapes: <Nodes {...drawn} />, key: <Key {...drawn} /> };
  }, [diagram, size, token]);
  const { nodes, links } = diagram;
  const items = [...nodes, ...links];
  const [pointed, setPointed] = useState(-1);
  const isEnd = (node: DiagramNode | undefined): node is DiagramNode =>
    !!choose && !!node && (node.source ?? node.destination) !== null;

  const pointOf = ({ clientX, clientY }: MouseEvent) =>
    new DOMPoint(clientX, clientY).matrixTransform(element.current?.getScreenCTM()?.inverse());
  const point = (event: PointerEvent) => {
    const at = pointOf(event);
    const node = nearest(boxes, 3, (box, index) => (nodes[index]?.description ? distanceToBox(at, box) : Infinity));
    const link = nearest(tracks, 8, (track) => distanceToTrack(at, track));
    setPointed(node >= 0 || link < 0 ? node : nodes.length + link);
  };
  const click = (event: MouseEvent) => {
    const at = pointOf(event);
    // A node may be far smaller than a finger.
    const node = nodes[nearest(boxes, 10, (box, index) => (isEnd(nodes[index]) ? distanceToBox(at, box) : Infinity))];
    if (!node) return;
    choose?.(node);
    setPointed(-1);
  };
  const press = (event: KeyboardEvent) => {
    const [step, node] = [{ ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key], nodes[pointed]];
    if (step) {
      const isOfNodes = event.key === "ArrowRight" || event.key === "ArrowLeft";
      const kind = [...items.keys()].filter((at) => at < nodes.length === isOfNodes && items[at]?.description);
      const at = kind.indexOf(pointed);
      setPointed(kind.at(at < 0 ? Math.min(0, step) : (at + step) % kind.length) ?? -1);
    } else if ((event.key === "Enter" || event.key === " ") && isEnd(node)) {
      choose?.(node);
    } else {
      return;
    }
    event.preventDefault();
  };

  const [box, track] = [boxes[pointed], tracks[pointed - nodes.length]];
  const isHigh = ((box ?? track?.at(track.length / 2))?.y ?? 0) < size.height / 2;
  const keys = "Left and right arrows step through its nodes, and up and down through its links.";
  return (
    <figure class="picture" style={{ "--height": `${naturalHeight(diagram.aspect, size.width) / 16}rem` }}>
      <svg
        ref={element}
        class={isEnd(nodes[pointed]) ? "choosing" : undefined}
        viewBox={`0 0 ${size.width} ${size.height}`}
        role="img"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: arrow keys read its links
        tabIndex={0}
        aria-label={`${diagram.caption} ${keys}${choose ? " Enter chooses an end of a route." : ""}`}
        onKeyDown={press}
        onClick={click}
        onPointerMove={point}
        onPointerDown={point}
        onPointerLeave={({ pointerType }) => pointerType === "mouse" && setPointed(-1)}
        onFocus={({ currentTarget }) => {
          if (pointed < 0 && !currentTarget.matches(":active"))
            setPointed(
              Math.max(
                0,
                items.findIndex((item) => item.bottleneck),
              ),
            );
        }}
        onBlur={() => setPointed(-1)}
      >
        {wires}
        {track && <path class="pointer" d={track.path} />}
        <g>{film?.draw(tracks)}</g>
        {shapes}
        <g>{boxes.map((box, index) => nodes[index] && isChosen?.(nodes[index]) && <Ring box={box} name="chosen" />)}</g>
        {box && <Ring box={box} name="pointer" />}
      </svg>
      <p class={isHigh ? "pointed low" : "pointed"} aria-live="polite">
        {items[pointed]?.description}
      </p>
      {!film && key}
      {children ?? <figcaption class="help">{diagram.caption}</figcaption>}
    </figure>
  );
}

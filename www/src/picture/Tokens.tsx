// The packets and flits of one frame of an animation, and the key to them.

import type { Animation, LinkActivity } from "../core/module.ts";
import type { Point2, Track } from "./layout.ts";

const MOST_TOKENS = 8;

/** A token with a letter needs more room. */
export function tokenSize({ kinds }: Animation): number {
  return kinds.some(Boolean) ? 11 : 14;
}

/** The core gives worms in view their kinds by this same rule of 8 colours and 26 letters. */
function colourOf(kind: number): string {
  return `var(--curve-${kind % 8})`;
}

function letterOf(kind: number): string {
  return String.fromCharCode(65 + (kind % 26)) + (Math.floor(kind / 104) || "");
}

/** Kinds differ in shape or letter as well as in colour. */
function Token({ kind, animation, x, y }: { kind: number; animation: Animation } & Point2) {
  const [size, isNamed] = [tokenSize(animation), animation.kinds.some(Boolean)];
  const turn = isNamed && kind >= 2 ? " rotate(45) scale(0.85)" : "";
  const rounding = isNamed ? [size / 2, 1.5, 1, 3.5][kind % 4] : 3;
  return (
    <g class="token" transform={`translate(${x} ${y})${turn}`} style={{ color: colourOf(kind) }}>
      <rect x={-size / 2} y={-size / 2} width={size} height={size} rx={rounding} />
      {!isNamed && <text>{letterOf(kind)}</text>}
    </g>
  );
}

interface Props {
  activity: LinkActivity;
  track: Track;
  animation: Animation;
}

export function Held({ activity: { holder, is_moving }, track }: Omit<Props, "animation">) {
  if (holder === null) return null;
  return <path class={is_moving ? "held moving" : "held"} d={track.path} style={{ color: colourOf(holder) }} />;
}

export function OnLink({ activity: { holder, is_moving, queue }, track, animation, cycle }: Props & { cycle: number }) {
  const [size, [before, after]] = [tokenSize(animation), track.hidden];
  const free = Math.max(size, track.length - before - after - 2);
  const room = Math.min(MOST_TOKENS, Math.floor(free / size));
  // A queue that is too long for its link ends in a count of the rest.
  const shown = queue.length > room ? Math.max(1, room - 1) : queue.length;
  const fromQueue = (distance: number) =>
    track.at(animation.queues_at_end ? track.length - after - 1 - distance : before + 1 + distance);
  const clear = (shown + Number(shown < queue.length)) * size;
  // Off centre, it misses the token of a link that crosses its own or runs the other way.
  const place = Math.min(free - size / 2, Math.max(0.66 * free, (free + clear) / 2));
  const [start, middle] = [track.at(before), fromQueue(place)];
  return (
    <>
      {holder !== null && is_moving && (
        <g key={cycle} class="flying" style={{ "--from": `${start.x - middle.x}px ${start.y - middle.y}px` }}>
          <Token kind={holder} animation={animation} {...middle} />
        </g>
      )}
      {queue.slice(0, shown).map((kind, place) => (
        <Token kind={kind} animation={animation} {...fromQueue((place + 0.5) * size)} />
      ))}
      {shown < queue.length && (
        <text class="more" {...fromQueue((shown + 0.65) * size)}>
          +{queue.length - shown}
        </text>
      )}
    </>
  );
}

export function TokenKey({ animation }: { animation: Animation }) {
  const { kinds, has_clock } = animation;
  const line = (name: string, label: string) => (
    <li>
      <svg width="24" height="14" aria-hidden="true">
        <path class={name} d="M2 7h20" />
      </svg>
      {label}
    </li>
  );
  return (
    <ul class="legend">
      {kinds.filter(Boolean).map((name, kind) => (
        <li>
          <svg width="14" height="14" aria-hidden="true">
            <Token kind={kind} animation={animation} x={7} y={7} />
          </svg>
          {name}
        </li>
      ))}
      {line("held moving", has_clock ? "Sending" : "Moving")}
      {!kinds.some(Boolean) && line("held", "Held, but not moving")}
    </ul>
  );
}

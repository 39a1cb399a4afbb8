// Plays an animation that a simulator has recorded. It starts only on request.

import { useEffect, useState } from "preact/hooks";
import { useBusy } from "../core/busy.ts";
import { type Animation, edited, type LinkActivity } from "../core/module.ts";
import { Icon } from "../Icon.tsx";
import type { Track } from "../panels/layout.ts";
import { Picture } from "../panels/Picture.tsx";
import { spawn } from "../work/spawn.ts";

const CYCLE_MS = 420;
const TOKEN = 11;
const MOST_TOKENS = 6;

function useAnimation(link: string): Animation | string | undefined {
  const [animation, setAnimation] = useState<Animation | string | undefined>();
  useEffect(() => {
    const worker = spawn((reply) => {
      setAnimation(reply.kind === "animated" ? reply.animation : "message" in reply ? reply.message : undefined);
      worker.stop();
    });
    worker.send({ kind: "animate", draft: edited([], { open: link }) });
    return worker.stop;
  }, [link]);
  return animation;
}

/** Unless it says otherwise, an animation opens at the most congested cycle of its first half. */
function busiestCycle({ frames }: Animation): number {
  const jam = ({ holder, is_moving, queue }: LinkActivity) => queue.length + (holder !== null && !is_moving ? 4 : 0);
  const jams = frames.slice(0, frames.length / 2).map(({ links }) => links.reduce((sum, link) => sum + jam(link), 0));
  return jams.indexOf(Math.max(...jams));
}

/** Kinds differ in shape or letter as well as in colour. */
function Token({ kind, isNamed, x, y }: { kind: number; isNamed: boolean; x: number; y: number }) {
  const half = TOKEN / 2;
  return (
    <g class="token" transform={`translate(${x} ${y})`} style={{ color: `var(--curve-${kind})` }}>
      <rect x={-half} y={-half} width={TOKEN} height={TOKEN} rx={isNamed && kind === 0 ? half : 1.5} />
      {!isNamed && <text>{String.fromCharCode(65 + kind)}</text>}
    </g>
  );
}

function OnLink({
  activity,
  track,
  animation,
  cycle,
}: {
  activity: LinkActivity;
  track: Track;
  animation: Animation;
  cycle: number;
}) {
  const { holder, is_moving, queue } = activity;
  const isNamed = animation.kinds.some(Boolean);
  const at = (place: number) => {
    const distance = 19 + place * (TOKEN + 1);
    return track.at(animation.queues_at_end ? track.length - distance : distance);
  };
  const [start, middle] = [track.at(14), track.at(track.length * (animation.queues_at_end ? 0.45 : 0.75))];
  const beyond = at(MOST_TOKENS + 0.6);
  return (
    <>
      {holder !== null && (
        <path class={is_moving ? "held moving" : "held"} d={track.path} style={{ color: `var(--curve-${holder})` }} />
      )}
      {holder !== null && is_moving && (
        <g key={cycle} class="flying" style={{ "--from": `${start.x - middle.x}px ${start.y - middle.y}px` }}>
          <Token kind={holder} isNamed={isNamed} {...middle} />
        </g>
      )}
      {queue.slice(0, MOST_TOKENS).map((kind, place) => (
        <Token kind={kind} isNamed={isNamed} {...at(place)} />
      ))}
      {queue.length > MOST_TOKENS && (
        <text class="more" {...beyond}>
          +{queue.length - MOST_TOKENS}
        </text>
      )}
    </>
  );
}

function Key({ animation: { kinds, has_clock } }: { animation: Animation }) {
  const line = (name: string, label: string) => (
    <li>
      <svg width="28" height="14" aria-hidden="true">
        <path class={name} d="M2 7h24" />
      </svg>
      {label}
    </li>
  );
  return (
    <ul class="legend">
      {kinds.filter(Boolean).map((name, kind) => (
        <li>
          <svg width="14" height="14" aria-hidden="true">
            <Token kind={kind} isNamed x={7} y={7} />
          </svg>
          {name}
        </li>
      ))}
      {line("held moving", has_clock ? "Sending in this cycle" : "Moving")}
      {!kinds.some(Boolean) && line("held", "Held, but not moving")}
    </ul>
  );
}

export function AnimationPlayer({ link }: { link: string }) {
  const animation = useAnimation(link);
  const [moves, setMoves] = useState(0);
  const [isPlaying, setPlaying] = useState(false);
  useBusy(animation === undefined);
  useEffect(() => {
    const timer = isPlaying ? setInterval(() => setMoves((moves) => moves + 1), CYCLE_MS) : undefined;
    return () => clearInterval(timer);
  }, [isPlaying]);
  if (typeof animation !== "object")
    return <p class={animation ? "problem" : "card animation help"}>{animation ?? "Simulating…"}</p>;
  const [length, opening] = [animation.frames.length, animation.opening ?? busiestCycle(animation)];
  const cycle = (opening + moves) % length;
  const frame = animation.frames[cycle];
  const go = (to: number) => {
    setPlaying(false);
    setMoves(to - opening);
  };
  const over = (tracks: Track[]) =>
    frame?.links.map(
      (activity, index) =>
        tracks[index] && <OnLink activity={activity} track={tracks[index]} animation={animation} cycle={cycle} />,
    );
  return (
    <div class="card animation stack">
      <Picture diagram={animation.diagram} over={over} />
      <Key animation={animation} />
      <div class="toolbar">
        <button type="button" class="primary" onClick={() => setPlaying(!isPlaying)}>
          <Icon name={isPlaying ? "pause" : "play"} /> {isPlaying ? "Pause" : "Play"}
        </button>
        <button type="button" onClick={() => go(cycle + 1)}>
          Step
        </button>
        <input
          type="range"
          aria-label={animation.has_clock ? "Cycle" : "Time"}
          max={length - 1}
          value={cycle}
          style={{ "--filled": `${(100 * cycle) / (length - 1)}%` }}
          onInput={(event) => go(event.currentTarget.valueAsNumber)}
        />
      </div>
      <p class="pointed" aria-live={isPlaying ? "off" : "polite"} data-cycle={cycle}>
        {animation.has_clock && `Cycle ${cycle}. `}
        {frame?.summary}
      </p>
      <p class="live-links">
        <a href={`${link}&show=network`}>Open in the calculator</a>
      </p>
    </div>
  );
}

// Plays an animation that a simulator has recorded. It starts only on request.

import { useEffect, useMemo, useState } from "preact/hooks";
import type { Animation, Draft, Fix, LinkActivity } from "../core/module.ts";
import { useWhole } from "../core/useWhole.ts";
import { Icon } from "../Icon.tsx";
import { spawn } from "../work/spawn.ts";
import type { Track } from "./layout.ts";
import { Picture } from "./Picture.tsx";
import { Held, OnLink, TokenKey, tokenSize } from "./Tokens.tsx";

const CYCLE_MS = 420;
/** How long an input must rest before it is recorded. */
const REST_MS = 120;

/** An animation, or why there is none and the edits that together would allow one. */
export type Recording = Animation | { message: string; fixes?: Fix[] };

/** The last recording stays until that of a new draft is ready. */
export function useRecording(draft: Draft): Recording | undefined {
  const [recording, setRecording] = useState<Recording>();
  const { isWhole, failure } = useWhole();
  useEffect(() => {
    if (!isWhole) return;
    const worker = spawn((reply) => {
      setRecording(reply.kind === "animated" ? reply.animation : "message" in reply ? reply : undefined);
      worker.stop();
    });
    const timer = setTimeout(() => worker.send({ kind: "animate", draft }), REST_MS);
    return () => {
      clearTimeout(timer);
      worker.stop();
    };
  }, [draft, isWhole]);
  return failure ? { message: failure } : recording;
}

/** Unless it says otherwise, an animation opens at the most congested cycle of its first half. */
function busiestCycle({ frames }: Animation): number {
  const jam = ({ holder, is_moving, queue }: LinkActivity) =>
    queue.length + (holder === null ? 0 : is_moving ? 0.1 : 4);
  const jams = frames.slice(0, frames.length / 2).map(({ links }) => links.reduce((sum, link) => sum + jam(link), 0));
  return jams.indexOf(Math.max(...jams));
}

export function AnimationPlayer({ animation, playsAtOnce = false }: { animation: Animation; playsAtOnce?: boolean }) {
  const [moves, setMoves] = useState(0);
  const [isPlaying, setPlaying] = useState(playsAtOnce);
  useEffect(() => {
    const timer = isPlaying ? setInterval(() => setMoves((moves) => moves + 1), CYCLE_MS) : undefined;
    return () => clearInterval(timer);
  }, [isPlaying]);
  const opening = useMemo(() => animation.opening ?? busiestCycle(animation), [animation]);
  const { length } = animation.frames;
  const cycle = (((opening + moves) % length) + length) % length;
  const frame = animation.frames[cycle];
  const go = (to: number) => {
    setPlaying(false);
    setMoves(to - opening);
  };
  const draw = (tracks: Track[]) => {
    const links = tracks.flatMap((track, index) =>
      frame?.links[index] ? { track, activity: frame.links[index] } : [],
    );
    return [
      <g>
        {links.map((link) => (
          <Held {...link} />
        ))}
      </g>,
      <g>
        {links.map((link) => (
          <OnLink {...link} animation={animation} cycle={cycle} />
        ))}
      </g>,
    ];
  };
  return (
    <Picture diagram={animation.diagram} film={{ token: tokenSize(animation), draw }}>
      <TokenKey animation={animation} />
      <div class="toolbar player">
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
      <p class="help story" aria-live={isPlaying ? "off" : "polite"} data-cycle={cycle}>
        {animation.has_clock && `Cycle ${cycle}. `}
        {frame?.summary}
      </p>
    </Picture>
  );
}

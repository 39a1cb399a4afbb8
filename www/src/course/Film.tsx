// Plays a film that a simulator has recorded. It starts only on request.

import { useEffect, useState } from "preact/hooks";
import { useBusy } from "../core/busy.ts";
import { edited, type Film as FilmData, type Traffic } from "../core/module.ts";
import { Icon } from "../Icon.tsx";
import type { Track } from "../panels/layout.ts";
import { Picture } from "../panels/Picture.tsx";
import { spawn } from "../work/spawn.ts";

const CYCLE_MS = 420;
const TOKEN = 11;
const MOST_TOKENS = 6;

function useFilm(link: string): FilmData | string | undefined {
  const [film, setFilm] = useState<FilmData | string | undefined>();
  useEffect(() => {
    const hand = spawn((reply) => {
      setFilm(reply.kind === "filmed" ? reply.film : "message" in reply ? reply.message : undefined);
      hand.stop();
    });
    hand.send({ kind: "film", draft: edited([], { open: link }) });
    return hand.stop;
  }, [link]);
  return film;
}

/** The cycle of the first half in which most is held up, where a film opens. */
function busiestCycle({ frames }: FilmData): number {
  const jam = ({ holder, is_moving, queue }: Traffic) => queue.length + (holder !== null && !is_moving ? 4 : 0);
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

function OnLink({ traffic, track, film, cycle }: { traffic: Traffic; track: Track; film: FilmData; cycle: number }) {
  const { holder, is_moving, queue } = traffic;
  const isNamed = film.kinds.some(Boolean);
  const at = (place: number) => {
    const distance = 19 + place * (TOKEN + 1);
    return track.at(film.queues_at_end ? track.length - distance : distance);
  };
  const [start, middle] = [track.at(14), track.at(track.length * (film.queues_at_end ? 0.45 : 0.75))];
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

function Key({ kinds }: { kinds: string[] }) {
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
      {line("held moving", "Sending in this cycle")}
      {!kinds.some(Boolean) && line("held", "Held by a worm that is not moving")}
    </ul>
  );
}

export function Film({ link }: { link: string }) {
  const film = useFilm(link);
  const [moves, setMoves] = useState(0);
  const [isPlaying, setPlaying] = useState(false);
  useBusy(film === undefined);
  useEffect(() => {
    const timer = isPlaying ? setInterval(() => setMoves((moves) => moves + 1), CYCLE_MS) : undefined;
    return () => clearInterval(timer);
  }, [isPlaying]);
  if (typeof film !== "object") return <p class={film ? "problem" : "card film help"}>{film ?? "Simulating…"}</p>;
  const [length, opening] = [film.frames.length, busiestCycle(film)];
  const cycle = (opening + moves) % length;
  const still = film.frames[cycle];
  const go = (to: number) => {
    setPlaying(false);
    setMoves(to - opening);
  };
  const over = (tracks: Track[]) =>
    still?.links.map(
      (traffic, index) => tracks[index] && <OnLink traffic={traffic} track={tracks[index]} film={film} cycle={cycle} />,
    );
  return (
    <div class="card film stack">
      <Picture diagram={film.diagram} over={over} />
      <Key kinds={film.kinds} />
      <div class="toolbar">
        <button type="button" class="primary" onClick={() => setPlaying(!isPlaying)}>
          <Icon name={isPlaying ? "pause" : "play"} /> {isPlaying ? "Pause" : "Play"}
        </button>
        <button type="button" onClick={() => go(cycle + 1)}>
          Step
        </button>
        <input
          type="range"
          aria-label="Cycle"
          max={length - 1}
          value={cycle}
          style={{ "--filled": `${(100 * cycle) / (length - 1)}%` }}
          onInput={(event) => go(event.currentTarget.valueAsNumber)}
        />
      </div>
      <p class="pointed" aria-live={isPlaying ? "off" : "polite"} data-cycle={cycle}>
        Cycle {cycle}. {still?.summary}
      </p>
      <p class="live-links">
        <a href={`${link}&show=network`}>Open in the calculator</a>
      </p>
    </div>
  );
}

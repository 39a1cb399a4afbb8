const PATHS = {
  link: "M6.5 9.5l3-3M7 4.5l1-1a3.2 3.2 0 014.5 4.5l-1 1M9 11.5l-1 1A3.2 3.2 0 013.5 8l1-1",
  tick: "M3 8.5l3.5 3.5L13 4.5",
  open: "M2 12.5v-9h4l1.5 2H14v7z",
  share: "M8 10.5v-8M5 5.5l3-3 3 3M2.5 10v3.5h11V10",
  close: "M4 4l8 8M12 4l-8 8",
  play: "M4.5 3v10l8-5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  stop: "M4 4h8v8H4z",
  tune: "M2 5h7M12 5h2M2 11h2M7 11h7M10.5 3v4M5.5 9v4",
  pin: "M6 2.5h4M6.5 2.5v4L4.5 9.5h7l-2-3v-4M8 9.5v4",
  screen: "M2 3h12v8H2zM8 11v2.5M5.5 13.5h5",
  down: "M4 6l4 4 4-4",
  plus: "M8 3v10M3 8h10",
};

export function Icon({ name }: { name: keyof typeof PATHS }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

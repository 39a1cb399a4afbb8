import type { ComponentChildren } from "preact";
import icon from "../icon.svg";

export function Header({ children }: { children?: ComponentChildren }) {
  return (
    <header class="masthead">
      <a class="brand" href="#">
        <img src={icon} alt="" width="26" height="26" />
        Fabriq
      </a>
      <p class="tagline">Queueing models of interconnection networks</p>
      <div class="actions">{children}</div>
    </header>
  );
}

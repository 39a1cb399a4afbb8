import type { ComponentChildren } from "preact";
import icon from "../icon.svg";

/** An empty link opens the first example, where `#v=1` would keep the defaults of old links. */
export const NEW_VISIT = "#";

export function Header({ subject, children }: { subject?: ComponentChildren; children?: ComponentChildren }) {
  return (
    <header class="masthead">
      <a class="brand" href={NEW_VISIT}>
        <img src={icon} alt="" width="26" height="26" />
        <span>Fabriq</span>
      </a>
      {subject ?? <p class="tagline">Queueing models of interconnection networks</p>}
      <div class="actions">{children}</div>
    </header>
  );
}

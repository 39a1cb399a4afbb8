import { render } from "preact";
import { App } from "./App.tsx";
import { loadModule } from "./core/module.ts";
import { messageOf } from "./core/text.ts";

function Failure({ reason }: { reason: string }) {
  return (
    <main class="splash" aria-busy="false">
      <h1>Fabriq cannot start</h1>
      <p role="alert">{reason}</p>
    </main>
  );
}

async function start(root: HTMLElement): Promise<void> {
  // The hint is for a script that never ran. This one has, however long the module takes.
  root
    .querySelector(".splash-hint")
    ?.replaceWith(Object.assign(document.createElement("p"), { textContent: "Loading the solver…" }));
  const page = await loadModule().then(
    () => <App />,
    (error) => <Failure reason={messageOf(error)} />,
  );
  root.replaceChildren();
  render(page, root);
}

const root = document.getElementById("app");
if (root) start(root);

import { render } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { App } from "./App.tsx";
import { loadFirst } from "./core/loading.ts";
import { messageOf } from "./core/text.ts";

/** How long the preview may stay while the page finds its first result. */
const PATIENCE_MS = 700;

function Failure({ reason }: { reason: string }) {
  return (
    <main class="splash" aria-busy="false">
      <h1>Fabriq cannot start</h1>
      <p role="alert">{reason}</p>
    </main>
  );
}

/** The page or, after a fault of its own, the ways back to it. */
function Guarded() {
  const [fault, retry] = useErrorBoundary();
  if (!fault) return <App />;
  const leave = (go: () => void) => () => {
    addEventListener("hashchange", retry, { once: true });
    go();
  };
  return (
    <main class="splash" aria-busy="false">
      <h1>Fabriq met a fault</h1>
      <p role="alert">It stopped with "{messageOf(fault)}". The address still holds your work.</p>
      <p>
        <button type="button" class="primary" onClick={retry}>
          Try again
        </button>{" "}
        <button type="button" onClick={leave(() => history.back())}>
          Go back a step
        </button>{" "}
        <button type="button" onClick={leave(() => location.assign("#"))}>
          Start afresh
        </button>
      </p>
    </main>
  );
}

function revealWhenAnswered(root: HTMLElement, preview: HTMLElement): void {
  const reveal = () => {
    watcher.disconnect();
    preview.remove();
  };
  const isLesson = preview.querySelector(".lesson:not([hidden])") !== null;
  const look = () => {
    if (root.querySelector('main[aria-busy="false"] :is(.tile, .contents), [role="alert"]')) reveal();
    // A lesson's text stays until the course's own code has come to replace it.
    else if (!isLesson || root.querySelector("article, .calculator, .embedded")) setTimeout(reveal, PATIENCE_MS);
  };
  const watcher = new MutationObserver(look);
  watcher.observe(root, { subtree: true, childList: true, attributeFilter: ["aria-busy"] });
}

async function start(root: HTMLElement, preview: HTMLElement): Promise<void> {
  // These are for a script that never ran. This one has, however long the module takes.
  for (const hint of preview.querySelectorAll(".splash")) hint.remove();
  const progress = preview.querySelector("progress[max]");
  const page = await loadFirst((bytes) => progress?.setAttribute("value", `${bytes}`)).then(
    () => <Guarded />,
    (error) => <Failure reason={messageOf(error)} />,
  );
  revealWhenAnswered(root, preview);
  render(page, root);
}

const [root, preview] = [document.getElementById("app"), document.getElementById("preview")];
if (root && preview) start(root, preview);

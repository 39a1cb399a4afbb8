import type { ComponentType } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useBusy } from "./busy.ts";

/** A component whose code is fetched when it is first shown. */
export function lazy<Props extends object>(
  what: string,
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined;
  return (props) => {
    const [state, setState] = useState<"loading" | "loaded" | "failed">("loading");
    useBusy(!Loaded && state === "loading");
    useEffect(() => {
      load().then(
        (component) => {
          Loaded = component;
          setState("loaded");
        },
        () => setState("failed"),
      );
    }, []);
    if (Loaded) return <Loaded {...props} />;
    return state === "failed" ? (
      <p class="problem" role="alert">
        {what} did not load. Check the connection and reload: the address holds your work.
      </p>
    ) : (
      <p class="help">Loading…</p>
    );
  };
}

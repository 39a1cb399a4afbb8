import { useEffect, useState } from "preact/hooks";
import { loaded, loadWhole } from "./loading.ts";
import { messageOf } from "./text.ts";

/** Whether the whole module is in use, or why it did not load. It is fetched once `isWanted`. */
export function useWhole(isWanted = true): { isWhole: boolean; failure: string | undefined } {
  const [ended, setEnded] = useState<{ failure?: string }>();
  const { isWhole } = loaded;
  useEffect(() => {
    if (isWhole || !isWanted) return;
    loadWhole().then(
      () => setEnded({}),
      (error) => setEnded({ failure: messageOf(error) }),
    );
  }, [isWhole, isWanted]);
  return { isWhole, failure: isWhole ? undefined : ended?.failure };
}

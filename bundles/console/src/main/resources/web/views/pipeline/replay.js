// The header's banner that says that the source is a recording, and offers the way back.
import { get } from "../../lib/api.js";
import { byId, setText, whenChanged } from "../../lib/dom.js";
import { onFrame } from "../../lib/feed.js";
import { act } from "../../lib/notices.js";
import { onSitting } from "../../lib/sitting.js";
import { change } from "./change.js";

export function startReplayBanner() {
  const back = byId("replay-return");
  back.onclick = () => act(change("/api/library/live"));
  let ended = false;
  onFrame((frame) => (ended = frame.status.ended));
  const offerReturn = whenChanged(async (/** @type {string} */ replay) => {
    const layout = replay && (await act(get("/api/pipeline")));
    back.hidden = !layout?.canReturn;
  });
  onSitting(({ replay, replayOwner }) => {
    const what = replayOwner ? `${replay} of ${replayOwner}` : replay;
    byId("replay").hidden = !replay;
    setText(
      byId("replay-text"),
      ended ? `The replay of ${what} has ended.` : `Replaying ${what}. The signal is not live.`,
    );
    offerReturn(replay);
  });
}

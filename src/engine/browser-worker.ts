import { dispatch } from "./dispatch";
import type { WorkerMessage } from "./protocol";
import { serveRequests } from "./runner";

const send = (message: WorkerMessage): void => self.postMessage(message);
const serve = serveRequests(dispatch, send);

self.onmessage = ({ data }) => serve(data);

/** A browser has no event for a worker's end, but it releases the worker's locks. Some frames are denied locks. */
async function sayReady(): Promise<void> {
  try {
    const lock = `ruinkit-worker-${crypto.randomUUID()}`;
    await navigator.locks.request(lock, () => new Promise(() => send({ kind: "ready", lock })));
  } catch {
    send({ kind: "ready" });
  }
}

void sayReady();

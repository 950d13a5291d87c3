import { parentPort } from "node:worker_threads";
import { dispatch } from "./dispatch";
import type { WorkerMessage } from "./protocol";
import { serveRequests } from "./runner";

const send = (message: WorkerMessage): void => parentPort!.postMessage(message);

parentPort!.on("message", serveRequests(dispatch, send));
send({ kind: "ready" });

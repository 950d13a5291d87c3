import { render } from "preact";
import { createBrowserEngine } from "../engine/browser";
import { App } from "./app";
import { moveBetweenRegions } from "./regions";

addEventListener("keydown", moveBetweenRegions, { capture: true });
render(<App engine={createBrowserEngine()} />, document.body.appendChild(document.createElement("div")));

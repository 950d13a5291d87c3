import { render } from "preact";
import { createBrowserEngine } from "../engine/browser";
import { App } from "./app";

render(<App engine={createBrowserEngine()} />, document.body.appendChild(document.createElement("div")));

import "katex/dist/katex.min.css";
import "./ui/base.css";
import { render } from "preact";
import { App } from "./app/App.tsx";
import { keepOffline } from "./app/offline.ts";
import { startSolving } from "./app/session.ts";
import { openWorkspace } from "./app/workspace.ts";

openWorkspace();
startSolving();
render(<App />, document.getElementById("page") as HTMLElement);
keepOffline();

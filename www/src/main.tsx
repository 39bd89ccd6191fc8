import "katex/dist/katex.min.css";
import "./ui/base.css";
import { render } from "preact";
import { App } from "./app/App.tsx";
import { keepOffline } from "./app/offline.ts";
import { startSolving } from "./state/session.ts";
import { openWorkspace } from "./state/workspace.ts";

openWorkspace();
startSolving();
render(<App />, document.getElementById("page") as HTMLElement);
keepOffline();

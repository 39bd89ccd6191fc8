import "./engine/early.ts";
import "katex/dist/katex.min.css";
import "./ui/base.css";
import { render } from "preact";
import { App } from "./app/App.tsx";
import { keepOffline } from "./app/offline.ts";
import { startSolving } from "./state/session.ts";
import { keepTitle } from "./state/title.ts";
import { openWorkspace } from "./state/workspace.ts";

openWorkspace();
startSolving();
keepTitle();
render(<App />, document.getElementById("page") as HTMLElement);
keepOffline();

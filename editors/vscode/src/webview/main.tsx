import { render } from "preact";
import { App } from "./app";
import { send } from "./host";

const root = document.getElementById("workbench");
if (root) render(<App />, root);
send({ type: "ready" });

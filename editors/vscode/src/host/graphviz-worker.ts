// A thread that answers each DOT text with its SVG. A failure ends the thread with an error.
import { parentPort } from "node:worker_threads";
import { instance } from "@viz-js/viz";

const graphviz = instance();

parentPort?.on("message", (dot: string) => {
  void graphviz.then((viz) => parentPort?.postMessage(viz.renderString(dot, { format: "svg" })));
});

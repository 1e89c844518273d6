import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Block } from "../protocol";

const defaultTimeoutMs = 20_000;

/** Lays out graphs on a thread of their own, because that is the only way to stop a layout. */
export class Graphviz {
  private idleWorker?: Worker;

  constructor(
    private readonly workerScript: string,
    private readonly timeoutMs = defaultTimeoutMs,
  ) {}

  /** Returns the blocks with each graph replaced by its picture, or by a note on why it has none. */
  async draw(blocks: Block[], cancel: AbortSignal): Promise<Block[]> {
    const drawn: Block[] = [];
    for (const block of blocks) {
      if (block.kind === "dot") drawn.push(await this.layOut(block.text, cancel));
      else if (block.kind === "row")
        drawn.push({ kind: "row", blocks: await this.draw(block.blocks, cancel) });
      else drawn.push(block);
    }
    return drawn;
  }

  dispose(): void {
    void this.idleWorker?.terminate();
    this.idleWorker = undefined;
  }

  private async layOut(dot: string, cancel: AbortSignal): Promise<Block> {
    cancel.throwIfAborted();
    const worker = this.idleWorker ?? new Worker(this.workerScript);
    this.idleWorker = undefined;
    const timeout = AbortSignal.timeout(this.timeoutMs);
    try {
      worker.postMessage(dot);
      const [svg] = (await once(worker, "message", { signal: AbortSignal.any([cancel, timeout]) })) as [
        string,
      ];
      this.dispose();
      this.idleWorker = worker;
      return { kind: "svg", text: svg };
    } catch (error) {
      void worker.terminate();
      cancel.throwIfAborted();
      const reason = timeout.aborted ? `it takes more than ${this.timeoutMs / 1000} seconds` : String(error);
      return {
        kind: "text",
        text: `The graph could not be laid out: ${reason}. "gram draw" prints it as DOT.`,
      };
    }
  }
}

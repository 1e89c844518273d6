import assert from "node:assert/strict";
import { resolve } from "node:path";
import { test, type TestContext } from "node:test";
import { Graphviz } from "../../src/host/graphviz";
import type { Block } from "../../src/protocol";

const never = new AbortController().signal;
const small: Block = { kind: "dot", text: "digraph { here -> there }" };

/** A tangle that Graphviz needs many minutes for. */
const edges = Array.from({ length: 20_000 }, (_, i) => `${i % 997} -> ${(i * i) % 991} [label=x]`);
const huge: Block = { kind: "dot", text: `digraph { ${edges.join("\n")} }` };

function start(t: TestContext, timeoutMs?: number): Graphviz {
  const graphviz = new Graphviz(resolve(__dirname, "../../dist/graphviz-worker.js"), timeoutMs);
  t.after(() => graphviz.dispose());
  return graphviz;
}

void test("a broken graph becomes a note, and the next is still drawn", async (t) => {
  const drawn = await start(t).draw(
    [
      { kind: "dot", text: "digraph {" },
      { kind: "row", blocks: [small] },
    ],
    never,
  );
  assert.match(JSON.stringify(drawn), /could not be laid out.*"row".*"svg".*there/);
});

void test("a layout that takes too long becomes a note", async (t) => {
  assert.match(JSON.stringify(await start(t, 100).draw([huge], never)), /more than 0.1 seconds/);
});

void test("a layout can be cancelled", async (t) => {
  const graphviz = start(t);
  await assert.rejects(graphviz.draw([huge], AbortSignal.timeout(100)));
  assert.equal((await graphviz.draw([small], never))[0]?.kind, "svg");
});

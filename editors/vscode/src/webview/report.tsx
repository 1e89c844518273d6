import { useState } from "preact/hooks";
import type { Block, Report, Table } from "../protocol";
import { Picture } from "./picture";

/** How many cells a table shows at first, and how many more at each click. */
const cellsPerPage = 5_000;

/** Shows any report of the server's. The name is for its pictures' files. */
export function ReportView({ report, name }: { report: Report; name: string }) {
  return (
    <>
      <h1>{report.title}</h1>
      {report.blocks.map((block) => (
        <BlockView block={block} name={name} />
      ))}
    </>
  );
}

function BlockView({ block, name }: { block: Block; name: string }) {
  switch (block.kind) {
    case "heading":
      return <h2>{block.text}</h2>;
    case "text":
      return <p>{block.text}</p>;
    case "code":
    case "dot":
      return <pre>{block.text}</pre>;
    case "svg":
      return <Picture svg={block.text} name={name} />;
    case "table":
      return <TableView table={block} />;
    case "row":
      return (
        <div class="row">
          {block.blocks.map((inner) => (
            <BlockView block={inner} name={name} />
          ))}
        </div>
      );
  }
}

function TableView({ table: { head, rows, marked } }: { table: Table }) {
  const [pages, setPages] = useState(1);
  const columns = Math.max(head.length, rows[0]?.length ?? 1);
  const shown = rows.slice(0, pages * Math.ceil(cellsPerPage / columns));
  const marks = new Set(marked.map((cell) => cell.join()));
  return (
    <div>
      <div class="scroller">
        <table class="report">
          {head.length > 0 && (
            <thead>
              <tr>
                {head.map((text) => (
                  <th scope="col">{text}</th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {shown.map((cells, row) => (
              <tr>
                {cells.map((text, column) => (
                  <td>{marks.has(`${row},${column}`) ? <mark>{text}</mark> : text}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {shown.length < rows.length && (
        <p class="note">
          The first {shown.length} of {rows.length} rows.{" "}
          <button onClick={() => setPages(pages + 1)}>Show more</button>
        </p>
      )}
    </div>
  );
}

import { useMemo } from "preact/hooks";
import type { CykCell, Span } from "../protocol";
import { moveFocus } from "./focus";
import { send } from "./host";
import { contains, sameSpan, type Highlight } from "./spans";

const maxColumns = 48;
const maxRulesInCell = 6;

const arrowSteps: Partial<Record<string, [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

interface Props {
  cells: CykCell[];
  columns: (Span & { text: string })[];
  rules: string[];
  highlight: Highlight;
}

/** The textbook's triangle: the cell in row n above a terminal is for the n terminals that begin there. */
export function CykTable({ cells, columns: allColumns, rules, highlight }: Props) {
  const rulesAt = useMemo(
    () => new Map(cells.map((cell) => [`${cell.from},${cell.to}`, cell.rules])),
    [cells],
  );
  const authors = useMemo(() => new Set(rules), [rules]);
  const columns = allColumns.slice(0, maxColumns);
  const lengths = columns.map((_, row) => columns.length - row);
  return (
    <section aria-label="CYK table">
      <div class="toolbar">
        <h2>CYK table</h2>
      </div>
      <div class="scroller">
        <table class="cyk" role="grid" onKeyDown={onArrowKey} onMouseLeave={() => highlight.set(undefined)}>
          <tbody>
            {lengths.map((length) => (
              <tr key={`${length}/${columns.length}`}>
                <th scope="row" title={`Substrings of length ${length}`}>
                  {length}
                </th>
                {columns.slice(length - 1).map((last, from) => (
                  <Cell
                    rules={rulesAt.get(`${from},${from + length}`) ?? []}
                    span={{ start: columns[from]?.start ?? 0, end: last.end }}
                    isApex={length === columns.length}
                    authors={authors}
                    highlight={highlight}
                  />
                ))}
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <td />
              {columns.map((column) => (
                <th scope="col" class={contains(highlight.span, column) ? "lit" : undefined}>
                  {column.text.replace(/^\s+$/, "␣")}
                </th>
              ))}
            </tr>
          </tfoot>
        </table>
      </div>
      {columns.length < allColumns.length && (
        <p class="note">
          The table is cut to the first {columns.length} of {allColumns.length} terminals.
        </p>
      )}
      {cells.some((cell) => cell.rules.some((rule) => !authors.has(rule))) && (
        <p class="note">Grey rules come from the Chomsky normal form.</p>
      )}
    </section>
  );
}

interface CellProps {
  rules: string[];
  span: Span;
  isApex: boolean;
  authors: Set<string>;
  highlight: Highlight;
}

function Cell({ rules, span, isApex, authors, highlight }: CellProps) {
  const own = rules.filter((rule) => authors.has(rule));
  const shown = [...own, ...rules.filter((rule) => !authors.has(rule))].slice(0, maxRulesInCell);
  const goToRule = ({ target }: Event) => {
    const rule = (target instanceof HTMLElement ? target.dataset.rule : undefined) ?? own[0];
    if (rule) send({ type: "goToRule", rule });
  };
  return (
    <td
      class={[rules.length > 0 && "filled", sameSpan(highlight.span, span) && "lit"]
        .filter(Boolean)
        .join(" ")}
      tabIndex={isApex ? 0 : -1}
      onMouseEnter={() => highlight.set(span)}
      onFocus={() => highlight.set(span)}
      onBlur={() => highlight.set(undefined)}
      onClick={goToRule}
      onKeyDown={(event) => event.key === "Enter" && goToRule(event)}
    >
      {shown.map((rule) => (
        <>
          <span data-rule={authors.has(rule) ? rule : undefined}>{rule}</span>{" "}
        </>
      ))}
      {shown.length < rules.length && <span title={rules.join(", ")}>+{rules.length - shown.length}</span>}
    </td>
  );
}

function onArrowKey(event: KeyboardEvent): void {
  const [cell, step] = [event.target, arrowSteps[event.key]];
  if (!step || !(cell instanceof HTMLTableCellElement)) return;
  const row = cell.closest("tr")?.sectionRowIndex ?? 0;
  const target = cell.closest("tbody")?.rows[row + step[0]]?.cells[cell.cellIndex + step[1]];
  if (target?.tagName === "TD") moveFocus(event, cell, target);
}

package report

import "strings"

var markdownEscaper = func() *strings.Replacer {
	var pairs []string
	for _, sign := range "\\`*_[]<>|&~#$" {
		pairs = append(pairs, string(sign), `\`+string(sign))
	}
	return strings.NewReplacer(pairs...)
}()

// Markdown returns Markdown that shows text as it stands, inside a line.
func Markdown(text string) string {
	return markdownEscaper.Replace(Visible(text))
}

// CodeSpan returns text as Markdown's inline code, whatever backticks it holds.
// Markdown has no empty span, so the empty text gives none.
func CodeSpan(text string) string {
	if text == "" {
		return ""
	}
	text = Visible(text)
	ticks := backticks(text, 1)
	// A reader drops one space from each end when both have one, unless there is nothing else.
	spaced := text[0] == ' ' && text[len(text)-1] == ' ' && strings.Trim(text, " ") != ""
	if spaced || len(ticks) > 1 {
		text = " " + text + " "
	}
	return ticks + text + ticks
}

// Fence returns text as a Markdown code block in a language, which may be empty, whatever
// backticks it holds. The result has no newline at its end.
func Fence(language, text string) string {
	ticks := backticks(text, 3)
	return ticks + language + "\n" + VisibleLines(strings.TrimRight(text, "\n")) + "\n" + ticks
}

// backticks returns a run of at least the given length that is longer than any in text.
func backticks(text string, atLeast int) string {
	length, run := atLeast, 0
	for i := range len(text) {
		if text[i] != '`' {
			run = 0
			continue
		}
		run++
		length = max(length, run+1)
	}
	return strings.Repeat("`", length)
}

// MarkdownTable returns a table of plain-text cells as Markdown, with the marked cells in bold.
// The head sets the number of columns. The result has no newline at its end.
func MarkdownTable(head []string, rows [][]string, marked ...Cell) string {
	cells := make([][]string, len(rows))
	for i, row := range rows {
		cells[i] = markdownCells(row, len(head))
	}
	for _, cell := range marked {
		if text := &cells[cell[0]][cell[1]]; *text != "" {
			*text = "**" + *text + "**"
		}
	}
	lines := []string{markdownRow(markdownCells(head, len(head))), strings.Repeat("|---", len(head)) + "|"}
	for _, row := range cells {
		lines = append(lines, markdownRow(row))
	}
	return strings.Join(lines, "\n")
}

func markdownCells(row []string, columns int) []string {
	cells := make([]string, max(columns, len(row)))
	for column, text := range row {
		cells[column] = Markdown(text)
	}
	return cells
}

func markdownRow(cells []string) string {
	return "| " + strings.Join(cells, " | ") + " |"
}

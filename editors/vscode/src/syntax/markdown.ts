/** The TextMate grammar that colours fences marked `gram` in Markdown. */
export const markdown = {
  scopeName: "markdown.gram.codeblock",
  injectionSelector: "L:text.html.markdown",
  patterns: [
    {
      name: "markup.fenced_code.block.markdown",
      begin: "(?:^|\\G)\\s*(`{3,}|~{3,})\\s*((?i:gram))(?:\\s[^`]*)?$",
      beginCaptures: {
        1: { name: "punctuation.definition.markdown" },
        2: { name: "fenced_code.block.language.markdown" },
      },
      end: "(?:^|\\G)\\s*(\\1[`~]*)\\s*$",
      endCaptures: { 1: { name: "punctuation.definition.markdown" } },
      patterns: [
        {
          // Unlike "end", "while" also closes whatever is still open inside the fence.
          begin: "^|\\G",
          while: "(?:^|\\G)(?!\\s*[`~]{3,}\\s*$)",
          contentName: "meta.embedded.block.gram",
          patterns: [{ include: "source.gram" }],
        },
      ],
    },
  ],
};

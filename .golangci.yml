version: "2"
run:
  tests: true
  allow-parallel-runners: true
linters:
  default: standard
  enable: [errorlint, gocognit, gocritic, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    gocognit:
      min-complexity: 30
    errcheck:
      # Text goes to builders, or to a buffered writer whose Flush is checked.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
  exclusions:
    paths: [node_modules]
formatters:
  enable: [gofmt]

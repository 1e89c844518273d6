package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/gram/gram/analysis"
)

func Example() {
	ctx := context.Background()
	doc := analysis.Open("A -> Aa | b\n")

	diagnostics, err := doc.Diagnostics(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(diagnostics[0].Message)

	rewritten, err := doc.Transform(ctx, "left-recursion", analysis.TransformOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(rewritten.Text)

	result, err := doc.Edit(rewritten.Text).Test(ctx, "baa", analysis.TestOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Accepted)
	// Output:
	// A is left-recursive: A → Aa
	// A -> bA'
	// A' -> aA' | ε
	// true
}

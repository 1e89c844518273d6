package analysis

func pictureViews() []View {
	return []View{
		{Name: "railroad", Title: "Railroad diagram", UsesRule: true, AtCursor: true, build: (*Document).railroadView},
		{Name: "dependencies", Title: "Dependencies of the rules", UsesRule: true, AtCursor: true, build: (*Document).dependenciesView},
	}
}

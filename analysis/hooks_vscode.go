package analysis

func pictureViews() []View { return nil }

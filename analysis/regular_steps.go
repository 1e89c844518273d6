package analysis

var regularSteps []step

package lsp

import (
	"context"
	"maps"
	"strings"

	"go.lsp.dev/protocol"
)

// section is the name of our settings in the client's configuration.
const section = "gram"

// severities are the user's choices by diagnostic code. A code that is absent keeps its own.
type severities map[string]protocol.DiagnosticSeverity

const severityOff protocol.DiagnosticSeverity = 0

var severityNames = map[string]protocol.DiagnosticSeverity{
	"error":       protocol.DiagnosticSeverityError,
	"warning":     protocol.DiagnosticSeverityWarning,
	"information": protocol.DiagnosticSeverityInformation,
	"hint":        protocol.DiagnosticSeverityHint,
	"off":         severityOff,
}

// parseSeverities reads {"severity": {"nullable": "off"}}, and also the flat
// {"severity.nullable": "off"}; either may stand under "gram".
func (s *server) parseSeverities(settings object) severities {
	chosen := severities{}
	for path, value := range flatten("", settings, map[string]string{}) {
		code, ok := strings.CutPrefix(strings.TrimPrefix(path, section+"."), "severity.")
		if severity, known := severityNames[value]; ok && known {
			chosen[code] = severity
		} else if ok && value != "default" {
			s.log.Printf("ignored the setting %s: %q is not default, error, warning, information, hint or off", path, value)
		}
	}
	return chosen
}

// flatten adds the strings in nested objects to a map, under dotted names.
func flatten(prefix string, o object, flat map[string]string) map[string]string {
	for name, value := range o {
		switch value := value.(type) {
		case string:
			flat[prefix+name] = value
		case map[string]any:
			flatten(prefix+name+".", value, flat)
		}
	}
	return flat
}

// configure takes new settings, and checks the open documents again if they matter.
func (s *server) configure(settings object) {
	chosen := s.parseSeverities(settings)
	if maps.Equal(chosen, s.state.severities) {
		return
	}
	s.state.severities = chosen
	for _, file := range s.state.open {
		s.diagnose(file)
	}
}

func (s *server) initialized(*object) error {
	if s.state.client.registerConfiguration {
		s.spawn("registration", func() {
			const method = protocol.MethodWorkspaceDidChangeConfiguration
			registration := protocol.Registration{ID: method, Method: method, RegisterOptions: encode(object{"section": section})}
			// A client that refuses keeps the settings that it started with.
			_, _ = s.conn.Call(s.ctx, protocol.MethodClientRegisterCapability, &protocol.RegistrationParams{Registrations: []protocol.Registration{registration}}, nil)
		})
	}
	s.pullSettings()
	return nil
}

func (s *server) didChangeConfiguration(params *object) error {
	if settings := params.object("settings"); len(settings) > 0 {
		s.stopPulling()
		s.configure(settings)
	} else {
		s.pullSettings()
	}
	return nil
}

// pullSettings asks the client for the settings. An answer that newer settings have overtaken is dropped.
func (s *server) pullSettings() {
	if !s.state.client.configuration {
		return
	}
	s.stopPulling()
	ctx, stop := context.WithCancel(s.ctx)
	s.stopPulling = stop
	s.spawn("configuration", func() {
		var answers []any
		question := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(section)}}}
		if _, err := s.conn.Call(ctx, protocol.MethodWorkspaceConfiguration, question, &answers); err != nil || len(answers) == 0 {
			return
		}
		s.mu.Lock()
		defer s.mu.Unlock()
		if settings, _ := answers[0].(map[string]any); len(settings) > 0 && ctx.Err() == nil {
			s.configure(settings)
		}
	})
}

package lsp

import "go.lsp.dev/protocol"

var notifications = map[string]notificationHandler{
	protocol.MethodCancelRequest: notification((*server).cancelRequest),
}

var requests = map[string]requestHandler{}

func capabilities(c client) protocol.ServerCapabilities {
	return protocol.ServerCapabilities{PositionEncoding: c.encoding}
}

type state struct {
	*server
	client client
}

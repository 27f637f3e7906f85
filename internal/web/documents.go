package web

func documentRoutes(routes) {}

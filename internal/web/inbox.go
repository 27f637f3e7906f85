package web

func inboxRoutes(routes) {}

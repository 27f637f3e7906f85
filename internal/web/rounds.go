package web

func roundRoutes(routes) {}

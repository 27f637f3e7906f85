package web

func importRoutes(routes) {}

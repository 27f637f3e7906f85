package web

func materialRoutes(routes) {}

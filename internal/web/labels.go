package web

func labelRoutes(routes) {}

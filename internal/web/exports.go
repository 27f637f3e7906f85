package web

func exportRoutes(routes) {}

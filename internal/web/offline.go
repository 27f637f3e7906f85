package web

func offlineRoutes(routes) {}

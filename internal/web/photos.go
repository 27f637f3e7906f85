package web

func photoRoutes(routes) {}

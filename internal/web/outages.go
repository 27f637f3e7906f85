package web

func outageRoutes(routes) {}

package web

func tokenRoutes(routes) {}

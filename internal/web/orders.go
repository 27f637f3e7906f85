package web

func orderRoutes(routes) {}

package web

func dashboardRoutes(routes) {}

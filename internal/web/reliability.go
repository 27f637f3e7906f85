package web

func reliabilityRoutes(routes) {}

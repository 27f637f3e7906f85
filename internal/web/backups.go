package web

func backupRoutes(routes) {}

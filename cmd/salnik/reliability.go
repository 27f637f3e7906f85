package main

type reliabilityCmd struct{ databaseFlags }

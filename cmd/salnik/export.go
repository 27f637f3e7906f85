package main

type exportCmd struct{ databaseFlags }

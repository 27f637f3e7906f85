LISTEN ?= 127.0.0.1:8080

.PHONY: run bench build faults keep-backup dist test lint generate check-generated need-go need-postgres need-chromium need-poppler need-slapd need-curl

## run: serve the demo plant on a private database
run: need-postgres build
	@exec bin/salnik serve --demo --listen '$(LISTEN)'

## build: bin/salnik, one static file
build: need-go
	CGO_ENABLED=0 go build -trimpath -o bin/salnik ./cmd/salnik

## dist: a tarball and a .deb in dist/
dist: need-go
	@scripts/dist.sh

## test: every test, on a real PostgreSQL and in a real browser
test: need-go need-postgres need-chromium need-poppler need-slapd need-curl
	go test -timeout 30m ./...

## faults: kill the application and PostgreSQL under load, and count what is lost
faults: need-go need-postgres
	go test -C internal/faults -tags faults -count 1 -timeout 30m -v

## keep-backup: after a new migration, keep a backup of its schema for the tests
keep-backup: need-go need-postgres
	go test ./cmd/salnik -run KeptBackup -keep

## bench: speed and memory beside bare PostgreSQL, for docs/performance.md
bench: need-postgres build
	go run ./cmd/bench

## lint: go vet and golangci-lint, on the tests too
lint: need-go
	go vet ./...
	@scripts/golangci-lint.sh run ./...

## generate: the Go code of the templ pages, which is committed
generate: need-go
	go tool templ generate

## check-generated: fail if generated code is stale or go.mod is untidy
check-generated: need-go
	@scripts/check-generated.sh

need-go need-postgres need-chromium need-poppler need-slapd need-curl: need-%:
	@scripts/need-$*.sh

# Two package managers at once would fight over their lock.
.NOTPARALLEL:

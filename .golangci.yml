version: "2"

run:
  tests: true
  build-tags: [faults]
  timeout: 15m
  allow-serial-runners: true

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [salnik]
  exclusions:
    paths: [_templ\.go$]

linters:
  default: standard
  enable:
    - bodyclose
    - depguard
    - errorlint
    - exhaustive
    - gocritic
    - gosec
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam

  settings:
    errcheck:
      exclude-functions:
        - (*github.com/jackc/pgx/v5.Conn).Close
    exhaustive:
      default-signifies-exhaustive: true
    misspell: {} # no locale, so British and American spellings both pass
    nolintlint:
      require-explanation: true
      require-specific: true
    gosec:
      excludes:
        - G104 # errcheck's job
        - G304 # the commands exist to read and write files that the operator names

    # Imports point down the table in docs/architecture.md. There is a rule for each
    # row, from the bottom up, and "unplaced" stops a package that has no row yet.
    #
    # In a lax rule the longest matching prefix decides, so denying "salnik/" and
    # allowing the layers below also shuts out any package that is added later.
    depguard:
      rules:
        pure:
          list-mode: lax
          files:
            - "**/internal/{message,units,norms,plant,assess,lifetime,calc,work,round,notice,overview,photo}/**"
            - "!$test"
          allow: [net/url, net/netip, net/mail]
          deny:
            - { pkg: database/sql, desc: a pure package reads no database }
            - { pkg: net, desc: a pure package uses no network }
            - { pkg: os, desc: a pure package is given its input }
            - { pkg: syscall, desc: a pure package is given its input }
            - { pkg: golang.org/x/sys, desc: a pure package is given its input }
            - { pkg: github.com/labstack, desc: a pure package knows no HTTP }
            - { pkg: github.com/a-h/templ, desc: a pure package draws no pages }
        norms:
          list-mode: lax
          files: ["**/internal/{message,units,norms}/**", "!$test"]
          allow: [salnik/internal/units, salnik/internal/message, salnik/internal/norms]
          deny: &upward
            - { pkg: salnik/, desc: imports point down the table in docs/architecture.md }
        plant:
          list-mode: lax
          files: ["**/internal/plant/**", "!$test"]
          allow: [salnik/internal/units, salnik/internal/message, salnik/internal/norms, salnik/internal/plant]
          deny: *upward
        assess:
          list-mode: lax
          files: ["**/internal/assess/**", "!$test"]
          allow: [salnik/internal/units, salnik/internal/message, salnik/internal/norms, salnik/internal/plant]
          deny: *upward
        derived:
          list-mode: lax
          files: ["**/internal/{calc,work,round,notice,overview,lifetime,photo}/**", "**/internal/backup/**", "!$test"]
          allow:
            - salnik/internal/units
            - salnik/internal/message
            - salnik/internal/norms
            - salnik/internal/plant
            - salnik/internal/assess
            - salnik/internal/calc
            - salnik/internal/work
            - salnik/internal/round
            - salnik/internal/notice
            - salnik/internal/overview
            - salnik/internal/lifetime
            - salnik/internal/photo
          deny: *upward
        services:
          list-mode: lax
          files: ["**/internal/{sheet,auth,directory,localpg,i18n,observe,mail}/**", "!**/internal/**test/*.go", "!$test"]
          allow:
            - salnik/internal/units
            - salnik/internal/message
            - salnik/internal/norms
            - salnik/internal/plant
            - salnik/internal/assess
            - salnik/internal/calc
            - salnik/internal/work
            - salnik/internal/round
            - salnik/internal/notice
            - salnik/internal/overview
            - salnik/internal/lifetime
            - salnik/internal/photo
            - salnik/internal/sheet
            - salnik/internal/auth
            - salnik/internal/directory
            - salnik/internal/localpg
            - salnik/internal/i18n
            - salnik/internal/observe
            - salnik/internal/backup
          deny: *upward
        storage:
          files: ["**/internal/store/**", "**/migrations/*.go", "**/seeds/*.go", "!$test"]
          deny:
            - { pkg: salnik/internal/tracker, desc: storage is below the use cases }
        tracker:
          files: ["**/internal/{tracker,store}/**", "**/migrations/*.go", "**/seeds/*.go", "!$test"]
          deny:
            - { pkg: salnik/internal/mail, desc: use cases and storage are below the sending of e-mail }
            - { pkg: salnik/internal/report, desc: use cases and storage are below the documents }
            - { pkg: salnik/views, desc: use cases and storage are below the pages }
        report:
          files: ["**/internal/report/**", "!$test"]
          deny:
            - { pkg: salnik/views, desc: documents are below the pages }
        through-tracker:
          files: ["**/views/**", "**/internal/{web,api,report}/**", "!$test"]
          deny:
            - { pkg: salnik/internal/localpg, desc: only cmd starts a database }
            - { pkg: salnik/internal/store, desc: go through a use case in internal/tracker }
        routes:
          files: ["$all", "!**/cmd/**", "!**/internal/webtest/**", "!$test"]
          deny:
            - { pkg: salnik/internal/web, desc: only cmd mounts the routes }
            - { pkg: salnik/internal/api, desc: only cmd mounts the routes }
        unplaced:
          files:
            - $all
            - "!$test"
            - "!**/internal/**test/*.go"
            - "!**/{cmd,views,migrations,seeds}/**"
            - "!**/internal/{web,api,report,mail,tracker,store,sheet,auth,directory,localpg,i18n,observe,backup}/**"
            - "!**/internal/{calc,work,round,notice,overview,lifetime,photo,assess,plant,norms,units,message}/**"
          deny:
            - { pkg: salnik/, desc: give the package a row in docs/architecture.md and a rule here }
        test-helpers:
          files: ["$all", "!$test", "!**/internal/**test/*.go"]
          deny:
            - { pkg: testing, desc: it is for tests only }
            - { pkg: salnik/internal/certtest, desc: it is for tests only }
            - { pkg: salnik/internal/directory/directorytest, desc: it is for tests only }
            - { pkg: salnik/internal/mail/mailtest, desc: it is for tests only }
            - { pkg: salnik/internal/norms/normstest, desc: it is for tests only }
            - { pkg: salnik/internal/pgtest, desc: it is for tests only }
            - { pkg: salnik/internal/photo/phototest, desc: it is for tests only }
            - { pkg: salnik/internal/report/pdf/pdftest, desc: it is for tests only }
            - { pkg: salnik/internal/store/storetest, desc: it is for tests only }
            - { pkg: salnik/internal/webtest, desc: it is for tests only }
        sql:
          files: ["$all", "!**/internal/{store,localpg,pgtest}/**", "!**/cmd/bench/**", "!**/migrations/*.go", "!$test"]
          deny:
            - { pkg: github.com/jackc/pgx, desc: all SQL is in internal/store }
            - { pkg: github.com/pressly/goose, desc: all SQL is in internal/store and migrations }

  exclusions:
    # Generated files are checked, since only they show what a templ page imports.
    generated: disable
    presets: [std-error-handling]
    rules:
      - path: _templ\.go$
        linters: [bodyclose, errcheck, errorlint, exhaustive, gocritic, gosec, govet, ineffassign, misspell, nilerr, revive, staticcheck, unconvert, unparam, unused]
      # Tests run programs, and make files and passwords, of their own choosing.
      - path: _test\.go$
        linters: [gosec]

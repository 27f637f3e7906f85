#!/usr/bin/env bash
# Makes sure that the tests can run the examples of the API's manual.
. "$(dirname "$0")/lib.sh"

installed() { have curl && have jq; }

provide "curl and jq" "The tests of the API's manual need curl and jq on PATH." "curl jq" "/usr/bin/curl jq"

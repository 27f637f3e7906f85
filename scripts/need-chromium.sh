#!/usr/bin/env bash
# Makes sure that the browser tests have a Chromium to drive.
. "$(dirname "$0")/lib.sh"

installed() { have chromium || have chromium-browser || have google-chrome; }

provide Chromium "The browser tests need chromium or google-chrome on PATH." "chromium fonts-dejavu-core" chromium

FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -ldflags "-s -w" -o /out/salnik ./cmd/salnik && mkdir /out/backups /out/tmp

# The image has no PostgreSQL of its own, so it needs DATABASE_URL.
FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build --chown=65532:65532 /out/ /
USER 65532:65532
ENV SALNIK_LISTEN=:8080 SALNIK_BACKUP_DIR=/backups
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s CMD ["/salnik", "health"]
ENTRYPOINT ["/salnik"]
CMD ["serve"]

package main

import (
	"context"
	"crypto/tls"
	"fmt"
	"net"
	"net/http"
	"time"

	"salnik/internal/message"
)

// healthCmd is for a container, which has no other program to ask with.
type healthCmd struct {
	Listen  string `help:"cli.health.listen" placeholder:"HOST:PORT" default:"127.0.0.1:8080" env:"SALNIK_LISTEN"`
	TLSCert string `help:"cli.health.tls" placeholder:"FILE" name:"tls-cert" env:"SALNIK_TLS_CERT"`
}

func (c *healthCmd) Run(ctx context.Context, a *app) error {
	if err := c.ask(ctx); err != nil {
		return message.Fail("cli.health.bad", message.Text("cause", err.Error()))
	}
	a.say("cli.health.ok")
	return nil
}

func (c *healthCmd) ask(ctx context.Context) error {
	address, err := net.ResolveTCPAddr("tcp", c.Listen)
	if err != nil {
		return err
	}
	if address.IP == nil || address.IP.IsUnspecified() {
		address.IP = net.IPv4(127, 0, 0, 1)
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, (&addressFlags{TLSCert: c.TLSCert}).url(address)+"/healthz", nil)
	if err != nil {
		return err
	}
	client := http.Client{Timeout: 4 * time.Second, Transport: &http.Transport{
		TLSClientConfig: &tls.Config{InsecureSkipVerify: true}, //nolint:gosec // its certificate names the public host, and nothing is sent
	}}
	answer, err := client.Do(request)
	if err != nil {
		return err
	}
	defer func() { _ = answer.Body.Close() }()
	if answer.StatusCode != http.StatusOK {
		return fmt.Errorf("/healthz: %s", answer.Status)
	}
	return nil
}

package main

import (
	"crypto/tls"
	"fmt"
	"net"
	"net/url"
	"strings"

	"salnik/internal/message"
)

// addressFlags say how people reach the server.
type addressFlags struct {
	BaseURL string `help:"cli.serve.base_url" placeholder:"URL" name:"base-url" env:"SALNIK_BASE_URL"`
	TLSCert string `help:"cli.serve.tls_cert" placeholder:"FILE" name:"tls-cert" env:"SALNIK_TLS_CERT"`
	TLSKey  string `help:"cli.serve.tls_key" placeholder:"FILE" name:"tls-key" env:"SALNIK_TLS_KEY"`

	TrustedProxy []string `help:"cli.serve.trusted_proxy" placeholder:"NET" name:"trusted-proxy" env:"SALNIK_TRUSTED_PROXY"`
	proxies      []*net.IPNet
}

func (f *addressFlags) readProxies() error {
	for _, text := range f.TrustedProxy {
		text = strings.TrimSpace(text)
		_, network, err := net.ParseCIDR(text)
		if one := net.ParseIP(text); one != nil {
			network = &net.IPNet{IP: one, Mask: net.CIDRMask(128, 128)}
		} else if err != nil {
			return message.Fail("cli.serve.bad_proxy", message.Text("text", text))
		}
		f.proxies = append(f.proxies, network)
	}
	return nil
}

// check reads the addresses, and loads the certificate if there is one.
func (f *addressFlags) check() (*tls.Config, error) {
	if err := f.readProxies(); err != nil {
		return nil, err
	}
	if f.BaseURL = strings.TrimSuffix(f.BaseURL, "/"); f.BaseURL != "" {
		u, err := url.Parse(f.BaseURL)
		if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || f.BaseURL != u.Scheme+"://"+u.Host {
			return nil, message.Fail("cli.serve.bad_base_url", message.Text("text", f.BaseURL))
		}
	}
	if f.TLSCert == "" && f.TLSKey == "" {
		return nil, nil
	}
	if f.TLSCert == "" || f.TLSKey == "" {
		return nil, message.Fail("cli.serve.half_tls")
	}
	pair, err := tls.LoadX509KeyPair(f.TLSCert, f.TLSKey)
	if err != nil {
		return nil, message.Fail("cli.serve.bad_tls", message.Text("cause", err.Error()))
	}
	return &tls.Config{Certificates: []tls.Certificate{pair}, MinVersion: tls.VersionTLS12, NextProtos: []string{"h2", "http/1.1"}}, nil
}

// url is the address to tell people of.
func (f *addressFlags) url(listening *net.TCPAddr) string {
	scheme := "http"
	if f.TLSCert != "" {
		scheme = "https"
	}
	switch {
	case f.BaseURL != "":
		return f.BaseURL
	case listening.IP.IsUnspecified():
		return fmt.Sprintf("%s://localhost:%d", scheme, listening.Port)
	default:
		return scheme + "://" + listening.String()
	}
}

package main

import (
	"crypto/tls"
	"crypto/x509"
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"salnik/internal/certtest"
)

// certificate writes a new one and its key, and returns a pool that trusts it.
func certificate(t *testing.T) (certFile, keyFile string, trusted *x509.CertPool) {
	t.Helper()
	c, dir := certtest.New(t), t.TempDir()
	certFile, keyFile = filepath.Join(dir, "salnik.crt"), filepath.Join(dir, "salnik.key")
	c.Save(t, certFile, keyFile)
	return certFile, keyFile, c.Roots
}

func (b binary) testTLS(t *testing.T) {
	cert, key, trusted := certificate(t)
	b.env = []string{"DATABASE_URL=" + newShell(t).env["DATABASE_URL"]}
	s := b.serve(t, "--tls-cert", cert, "--tls-key", key)
	address, secure := strings.CutPrefix(s.url, "https://")
	if !secure {
		t.Fatalf("serve is at %s", s.url)
	}
	client := http.Client{Transport: &http.Transport{TLSClientConfig: &tls.Config{RootCAs: trusted, MinVersion: tls.VersionTLS12}, ForceAttemptHTTP2: true}}
	defer client.CloseIdleConnections()
	for url, want := range map[string]int{
		s.url + "/login": http.StatusOK, s.url + "/sw.js": http.StatusOK, s.url + "/manifest.webmanifest": http.StatusOK,
		"http://" + address + "/login": http.StatusBadRequest,
	} {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, url, nil)
		if err != nil {
			t.Fatal(err)
		}
		answer, err := client.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		if _ = answer.Body.Close(); answer.StatusCode != want {
			t.Errorf("%s: status %d, want %d", url, answer.StatusCode, want)
		}
	}
}

func TestServeRefusesABadCertificate(t *testing.T) {
	t.Parallel()
	cert, key, _ := certificate(t)
	_, otherKey, _ := certificate(t)
	s := newShell(t)
	for want, flags := range map[string][]string{
		"--tls-key":      {"--tls-cert", cert},
		"does not match": {"--tls-cert", cert, "--tls-key", otherKey},
		"no such file":   {"--tls-cert", cert + ".absent", "--tls-key", key},
	} {
		if r := s.run(append([]string{"serve", "--listen", "127.0.0.1:0"}, flags...)...); r.code != exitFailed || !strings.Contains(r.log, want) {
			t.Errorf("%v: got %+v, want %q", flags, r, want)
		}
	}
}

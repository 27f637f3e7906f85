package main

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// certificate writes a new one for 127.0.0.1 and its key, and returns a pool that trusts it.
func certificate(t *testing.T) (certFile, keyFile string, trusted *x509.CertPool) {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	must(err)
	template := &x509.Certificate{NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	certDER, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	must(err)
	keyDER, err := x509.MarshalPKCS8PrivateKey(key)
	must(err)
	certFile, keyFile = filepath.Join(t.TempDir(), "salnik.crt"), filepath.Join(t.TempDir(), "salnik.key")
	certPEM := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certDER})
	must(os.WriteFile(certFile, certPEM, 0o600))
	must(os.WriteFile(keyFile, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: keyDER}), 0o600))
	trusted = x509.NewCertPool()
	trusted.AppendCertsFromPEM(certPEM)
	return certFile, keyFile, trusted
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

// Package certtest gives tests a self-signed certificate for 127.0.0.1.
package certtest

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"errors"
	"net"
	"os"
	"testing"
	"time"
)

// Certificate is one with its key.
type Certificate struct {
	// Pair is for a server, and Roots for a client that is to trust it.
	Pair  tls.Certificate
	Roots *x509.CertPool

	PEM, KeyPEM []byte
}

// New makes one that lasts an hour.
func New(t testing.TB) Certificate {
	t.Helper()
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		t.Fatal(err)
	}
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: "test"}, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, KeyUsage: x509.KeyUsageDigitalSignature,
		NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().Add(time.Hour),
	}
	public, badCertificate := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	private, badKey := x509.MarshalPKCS8PrivateKey(key)
	if err := errors.Join(badCertificate, badKey); err != nil {
		t.Fatal(err)
	}
	c := Certificate{
		Pair: tls.Certificate{Certificate: [][]byte{public}, PrivateKey: key}, Roots: x509.NewCertPool(),
		PEM:    pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: public}),
		KeyPEM: pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private}),
	}
	c.Roots.AppendCertsFromPEM(c.PEM)
	return c
}

// Save writes the certificate and its key to these files.
func (c Certificate) Save(t testing.TB, certFile, keyFile string) {
	t.Helper()
	if err := errors.Join(os.WriteFile(certFile, c.PEM, 0o600), os.WriteFile(keyFile, c.KeyPEM, 0o600)); err != nil {
		t.Fatal(err)
	}
}

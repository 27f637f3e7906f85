// Package mailtest runs an SMTP server on the loopback address for a test.
package mailtest

import (
	"crypto/tls"
	"errors"
	"io"
	"log"
	"mime"
	"mime/quotedprintable"
	"net"
	netmail "net/mail"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/emersion/go-sasl"
	"github.com/emersion/go-smtp"

	"salnik/internal/certtest"
	"salnik/internal/mail"
)

// Received is a message as its reader would see it.
type Received struct {
	To            []string
	Header        netmail.Header
	Subject, Body string
	Encrypted     bool
}

// Server takes mail from one user if it is encrypted, and from anyone if not.
type Server struct {
	// Settings are the right ones to reach it with, and CA its authority in PEM.
	Settings mail.Server
	CA       []byte
	// Down makes it hang up on whoever connects.
	Down atomic.Bool
	// Refuse, unless zero, is the code with which it answers any recipient.
	Refuse atomic.Int32

	mu       sync.Mutex
	received []Received
}

const user, password = "salnik", "a mail password"

// Start runs a server until the test ends.
func Start(t testing.TB, security mail.Security) *Server {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	s := &Server{Settings: mail.Server{
		Host: "127.0.0.1", Port: listener.Addr().(*net.TCPAddr).Port, Security: security,
		From: netmail.Address{Name: "Сальник", Address: "salnik@plant.test"},
	}}
	listener = gate{listener, &s.Down}
	server := smtp.NewServer(smtp.BackendFunc(func(c *smtp.Conn) (smtp.Session, error) {
		return &session{server: s, conn: c, admitted: security == mail.Plain}, nil
	}))
	server.ErrorLog = log.New(io.Discard, "", 0)
	if security != mail.Plain {
		s.Settings.User, s.Settings.Password, server.TLSConfig = user, password, s.certify(t)
	}
	if security == mail.Implicit {
		listener = tls.NewListener(listener, server.TLSConfig)
	}
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(func() { _ = server.Close() })
	return s
}

func (s *Server) certify(t testing.TB) *tls.Config {
	c := certtest.New(t)
	s.CA, s.Settings.Roots = c.PEM, c.Roots
	return &tls.Config{Certificates: []tls.Certificate{c.Pair}, MinVersion: tls.VersionTLS12}
}

// Take returns what has come since it was last called.
func (s *Server) Take() (all []Received) {
	s.mu.Lock()
	defer s.mu.Unlock()
	all, s.received = s.received, nil
	return all
}

type gate struct {
	net.Listener
	down *atomic.Bool
}

func (g gate) Accept() (net.Conn, error) {
	for {
		conn, err := g.Listener.Accept()
		if err != nil || !g.down.Load() {
			return conn, err
		}
		_ = conn.Close()
	}
}

type session struct {
	server   *Server
	conn     *smtp.Conn
	admitted bool
	to       []string
}

func (s *session) Reset()                             { s.to = nil }
func (*session) Logout() error                        { return nil }
func (*session) AuthMechanisms() []string             { return []string{sasl.Plain} }
func (*session) Mail(string, *smtp.MailOptions) error { return nil }

func (s *session) Auth(string) (sasl.Server, error) {
	return sasl.NewPlainServer(func(_, name, secret string) error {
		if s.admitted = name == user && secret == password; !s.admitted {
			return smtp.ErrAuthFailed
		}
		return nil
	}), nil
}

func (s *session) Rcpt(to string, _ *smtp.RcptOptions) error {
	if !s.admitted {
		return &smtp.SMTPError{Code: 530, Message: "sign in first"}
	}
	if code := s.server.Refuse.Load(); code != 0 {
		return &smtp.SMTPError{Code: int(code), Message: "not this mailbox"}
	}
	s.to = append(s.to, to)
	return nil
}

func (s *session) Data(r io.Reader) error {
	msg, err := netmail.ReadMessage(r)
	if err != nil {
		return err
	}
	subject, badSubject := new(mime.WordDecoder).DecodeHeader(msg.Header.Get("Subject"))
	body, badBody := io.ReadAll(quotedprintable.NewReader(msg.Body))
	_, encrypted := s.conn.TLSConnectionState()
	s.server.mu.Lock()
	defer s.server.mu.Unlock()
	s.server.received = append(s.server.received, Received{
		To: s.to, Header: msg.Header, Subject: subject, Body: strings.ReplaceAll(string(body), "\r\n", "\n"), Encrypted: encrypted,
	})
	return errors.Join(badSubject, badBody)
}

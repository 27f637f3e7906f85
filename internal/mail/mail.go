// Package mail hands letters to an SMTP server.
package mail

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	netmail "net/mail"
	"slices"
	"strings"
	"time"
	"unicode"

	gomail "github.com/wneessen/go-mail"
	"github.com/wneessen/go-mail/smtp"

	"salnik/internal/notice"
)

// Security is how the connection is encrypted.
type Security string

// The kinds of security. StartTLS never falls back to plain text.
const (
	StartTLS Security = "starttls"
	Implicit Security = "tls"
	Plain    Security = "off"
)

// Ports are the usual ones for each kind of security.
var Ports = map[Security]int{StartTLS: 587, Implicit: 465, Plain: 25}

// timeout bounds the whole of one delivery.
const timeout = time.Minute

// Server is where letters are handed in.
type Server struct {
	Host     string
	Port     int
	Security Security
	// Roots are the authorities to trust, or nil for the system's.
	Roots          *x509.CertPool
	User, Password string
	From           netmail.Address
}

// Send delivers one letter. An error is notice.ErrRefused if the letter or its
// address is at fault; wrong settings are not, since they can be mended.
func (s *Server) Send(ctx context.Context, to string, l *notice.Letter) error {
	msg, err := s.compose(to, l)
	if err != nil {
		return fmt.Errorf("%w: %w", notice.ErrRefused, err)
	}
	ctx, hangUp := context.WithTimeout(ctx, timeout)
	defer hangUp()
	secure := &tls.Config{ServerName: s.Host, RootCAs: s.Roots, MinVersion: tls.VersionTLS12}
	policy := gomail.TLSMandatory
	if s.Security == Implicit || s.Security == Plain {
		policy = gomail.NoTLS // no STARTTLS, that is
	}
	client, err := gomail.NewClient(s.Host, gomail.WithPort(s.Port), gomail.WithTimeout(timeout/2),
		gomail.WithTLSPolicy(policy), gomail.WithTLSConfig(secure), gomail.WithDialContextFunc(s.dialer(ctx, secure)))
	if err != nil {
		return err
	}
	session, err := client.DialToSMTPClientWithContext(ctx)
	if err != nil {
		return err
	}
	defer func() { _ = client.CloseWithSMTPClient(session) }()
	if err := s.signIn(session); err != nil {
		return err
	}
	// A server that hangs up after taking the letter has still taken it.
	if err = client.SendWithSMTPClient(session, msg); msg.IsDelivered() {
		return nil
	}
	if isRefusal(err) {
		return fmt.Errorf("%w: %w", notice.ErrRefused, err)
	}
	return err
}

// dialer makes connections that close when the delivery ends. The library would
// leave one open after a failed greeting, and would not notice a shutdown.
func (s *Server) dialer(delivery context.Context, secure *tls.Config) gomail.DialContextFunc {
	return func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := new(net.Dialer).DialContext(ctx, network, address)
		if err != nil {
			return nil, err
		}
		context.AfterFunc(delivery, func() { _ = conn.Close() })
		if s.Security == Implicit {
			return tls.Client(conn, secure), nil
		}
		return conn, nil
	}
}

func (s *Server) signIn(session *smtp.Client) error {
	if s.User == "" {
		return nil
	}
	_, offered := session.Extension("AUTH")
	switch ways := strings.Fields(strings.ToUpper(offered)); {
	case slices.Contains(ways, "PLAIN"):
		return session.Auth(smtp.PlainAuth("", s.User, s.Password, s.Host, false))
	case slices.Contains(ways, "LOGIN"):
		return session.Auth(smtp.LoginAuth(s.User, s.Password, s.Host, false))
	default:
		return fmt.Errorf("the server offers neither AUTH PLAIN nor AUTH LOGIN, but %q", offered)
	}
}

func isRefusal(err error) bool {
	const signInFirst = 530
	failure, ok := errors.AsType[*gomail.SendError](err)
	return ok && failure.ErrorCode() >= 500 && failure.ErrorCode() != signInFirst &&
		(failure.Reason == gomail.ErrSMTPRcptTo || failure.Reason == gomail.ErrSMTPDataClose)
}

func (s *Server) compose(to string, l *notice.Letter) (*gomail.Msg, error) {
	msg := gomail.NewMsg(gomail.WithNoDefaultUserAgent())
	if err := errors.Join(msg.From(s.From.String()), msg.To(to)); err != nil {
		return nil, err
	}
	msg.Subject(headerText(l.Subject))
	msg.SetDateWithValue(l.QueuedAt)
	msg.SetMessageIDWithValue(l.ID.String() + s.From.Address[strings.LastIndex(s.From.Address, "@"):])
	msg.SetGenHeader("Auto-Submitted", "auto-generated")
	msg.SetBodyString(gomail.TypeTextPlain, l.Body)
	return msg, nil
}

// headerText makes one line of text, in which nothing reads as an encoded word.
func headerText(text string) string {
	words := strings.FieldsFunc(text, func(c rune) bool { return unicode.IsSpace(c) || unicode.IsControl(c) })
	return strings.ReplaceAll(strings.Join(words, " "), "=?", "= ?")
}

package mail_test

import (
	"crypto/x509"
	"errors"
	"slices"
	"strings"
	"testing"

	"salnik/internal/mail"
	"salnik/internal/mail/mailtest"
	"salnik/internal/notice"
	"salnik/internal/plant"
)

const reader = "planner@plant.test"

func TestALetterArrivesWholeAndKeepsItsID(t *testing.T) {
	for security := range mail.Ports {
		s := mailtest.Start(t, security)
		l := &notice.Letter{ID: plant.NewID(), Subject: strings.Repeat("Срочно: ВП-3 ", 20) + "!", Body: "Парение\n.\nQUIT\n"}
		for range 2 {
			if err := s.Settings.Send(t.Context(), reader, l); err != nil {
				t.Fatal(security, err)
			}
			got := s.Take()[0]
			if got.Subject != l.Subject || got.Body != l.Body || got.Encrypted != (security != mail.Plain) ||
				got.Header.Get("Message-ID") != "<"+l.ID.String()+"@plant.test>" {
				t.Errorf("%s: got %+v", security, got)
			}
		}
	}
}

func TestOnlyARefusedLetterIsGivenUp(t *testing.T) {
	for name, c := range map[string]struct {
		server  mail.Security
		spoil   func(*mailtest.Server)
		refused bool
	}{
		"no STARTTLS":            {mail.Plain, func(s *mailtest.Server) { s.Settings.Security = mail.StartTLS }, false},
		"unknown authority":      {mail.StartTLS, func(s *mailtest.Server) { s.Settings.Roots = x509.NewCertPool() }, false},
		"unknown authority, TLS": {mail.Implicit, func(s *mailtest.Server) { s.Settings.Roots = x509.NewCertPool() }, false},
		"wrong password":         {mail.StartTLS, func(s *mailtest.Server) { s.Settings.Password = "another" }, false},
		"no password":            {mail.StartTLS, func(s *mailtest.Server) { s.Settings.User = "" }, false},
		"down":                   {mail.StartTLS, func(s *mailtest.Server) { s.Down.Store(true) }, false},
		"try later":              {mail.StartTLS, func(s *mailtest.Server) { s.Refuse.Store(451) }, false},
		"no such mailbox":        {mail.StartTLS, func(s *mailtest.Server) { s.Refuse.Store(550) }, true},
	} {
		s := mailtest.Start(t, c.server)
		c.spoil(s)
		err := s.Settings.Send(t.Context(), reader, &notice.Letter{Body: "text"})
		if err == nil || errors.Is(err, notice.ErrRefused) != c.refused || len(s.Take()) > 0 {
			t.Errorf("%s: got %v, want a failure with refused = %v", name, err, c.refused)
		}
	}
}

func TestUsersTextStaysTextInHeaders(t *testing.T) {
	s := mailtest.Start(t, mail.Plain)
	l := &notice.Letter{Subject: "V-1\r\nBcc: other@plant.test\r\n\r\n=?utf-8?q?x=0A?=", Body: "text\n"}
	if err := s.Settings.Send(t.Context(), reader, l); err != nil {
		t.Fatal(err)
	}
	got := s.Take()[0]
	if got.Subject != "V-1 Bcc: other@plant.test = ?utf-8?q?x=0A?=" || got.Header.Get("Bcc") != "" || !slices.Equal(got.To, []string{reader}) || got.Body != l.Body {
		t.Errorf("got %+v", got)
	}
	if err := s.Settings.Send(t.Context(), reader+"\r\nBcc: other@plant.test", l); !errors.Is(err, notice.ErrRefused) || len(s.Take()) > 0 {
		t.Errorf("an address with a line break: got %v", err)
	}
}

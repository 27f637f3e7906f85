package main

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"salnik/internal/mail"
	"salnik/internal/mail/mailtest"
	"salnik/internal/message"
	"salnik/internal/notice"
)

func TestMailFlags(t *testing.T) {
	smtp := mailtest.Start(t, mail.StartTLS)
	ca, secret := filepath.Join(t.TempDir(), "ca.pem"), filepath.Join(t.TempDir(), "password")
	if err := errors.Join(os.WriteFile(ca, smtp.CA, 0o600), os.WriteFile(secret, []byte(smtp.Settings.Password+"\n"), 0o600)); err != nil {
		t.Fatal(err)
	}
	good := mailFlags{
		SMTPHost: smtp.Settings.Host, SMTPPort: smtp.Settings.Port, SMTPFrom: "salnik@plant.test",
		SMTPCA: ca, SMTPUser: smtp.Settings.User, SMTPPasswordFile: secret,
	}
	server, err := good.smtpServer("")
	if err == nil {
		err = server.Send(t.Context(), "planner@plant.test", &notice.Letter{Body: "text"})
	}
	if got := smtp.Take(); err != nil || len(got) != 1 || !got[0].Encrypted {
		t.Errorf("got %v and %+v, want one encrypted letter", err, got)
	}
	for want, spoil := range map[string]func(*mailFlags){
		"bad_host":     func(f *mailFlags) { f.SMTPHost = "" },
		"bad_port":     func(f *mailFlags) { f.SMTPPort = 65536 },
		"bad_from":     func(f *mailFlags) { f.SMTPFrom = "salnik" },
		"bad_security": func(f *mailFlags) { f.SMTPSecurity = "ssl" },
		"needs_tls":    func(f *mailFlags) { f.SMTPSecurity = "off" },
		"half_login":   func(f *mailFlags) { f.SMTPUser = "" },
		"bad_ca":       func(f *mailFlags) { f.SMTPCA = secret },
		"bad_file":     func(f *mailFlags) { f.SMTPPasswordFile += ".missing" },
	} {
		flags := good
		spoil(&flags)
		_, err := flags.smtpServer("")
		if got, ok := errors.AsType[*message.Error](err); !ok || got.ID != "cli.smtp."+want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

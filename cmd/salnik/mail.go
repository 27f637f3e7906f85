package main

import (
	"cmp"
	"context"
	"crypto/x509"
	"errors"
	"log/slog"
	"net"
	netmail "net/mail"
	"os"
	"strings"
	"time"

	"salnik/internal/mail"
	"salnik/internal/message"
	"salnik/internal/notice"
)

const (
	postEvery = 15 * time.Second
	// The password has no flag, since any user of the machine can read a command line.
	smtpPasswordVariable = "SALNIK_SMTP_PASSWORD" //nolint:gosec // the variable's name, not its value
)

// mailFlags say where e-mail is handed in. Without a host, none is sent.
type mailFlags struct {
	SMTPHost         string `help:"cli.smtp.host" placeholder:"HOST" name:"smtp-host" env:"SALNIK_SMTP_HOST"`
	SMTPPort         int    `help:"cli.smtp.port" placeholder:"PORT" name:"smtp-port" env:"SALNIK_SMTP_PORT"`
	SMTPFrom         string `help:"cli.smtp.from" placeholder:"ADDRESS" name:"smtp-from" env:"SALNIK_SMTP_FROM"`
	SMTPSecurity     string `help:"cli.smtp.security" placeholder:"MODE" name:"smtp-security" env:"SALNIK_SMTP_SECURITY"`
	SMTPCA           string `help:"cli.smtp.ca" placeholder:"FILE" name:"smtp-ca" env:"SALNIK_SMTP_CA"`
	SMTPUser         string `help:"cli.smtp.user" placeholder:"NAME" name:"smtp-user" env:"SALNIK_SMTP_USER"`
	SMTPPasswordFile string `help:"cli.smtp.password_file" placeholder:"FILE" name:"smtp-password-file" env:"SALNIK_SMTP_PASSWORD_FILE"`
}

// postman returns the chore that writes and sends letters.
func (f mailFlags) postman(a *app, d *database, baseURL string, log *slog.Logger) (chore, error) {
	if f == (mailFlags{}) {
		return noChore, nil
	}
	server, err := f.smtpServer(a.getenv(smtpPasswordVariable))
	if err != nil {
		return nil, err
	}
	a.note("cli.smtp.on", message.Text("host", server.Host), message.Text("url", baseURL))
	send := func(ctx context.Context, address string, l *notice.Letter) error {
		err := server.Send(ctx, address, l)
		if err != nil && ctx.Err() == nil {
			log.Warn("a letter was not delivered", "letter", l.ID, "error", err)
		}
		return err
	}
	return every(postEvery, log, "the mail round failed and will be tried again", func(ctx context.Context) error {
		return errors.Join(d.WriteLetters(ctx, baseURL), d.DeliverLetters(ctx, send))
	}), nil
}

func (f mailFlags) smtpServer(password string) (*mail.Server, error) {
	security := cmp.Or(mail.Security(f.SMTPSecurity), mail.StartTLS)
	usualPort, known := mail.Ports[security]
	from, badFrom := netmail.ParseAddress(f.SMTPFrom)
	if f.SMTPPasswordFile != "" {
		content, err := os.ReadFile(f.SMTPPasswordFile)
		if err != nil {
			return nil, message.Fail("cli.smtp.bad_file", message.Text("cause", err.Error()))
		}
		password = strings.TrimRight(string(content), "\r\n")
	}
	switch {
	case f.SMTPHost == "", strings.ContainsAny(f.SMTPHost, ":/ ") && net.ParseIP(f.SMTPHost) == nil:
		return nil, message.Fail("cli.smtp.bad_host")
	case f.SMTPPort < 0 || f.SMTPPort > 65535:
		return nil, message.Fail("cli.smtp.bad_port")
	case !known:
		return nil, message.Fail("cli.smtp.bad_security", message.Text("text", f.SMTPSecurity))
	case badFrom != nil:
		return nil, message.Fail("cli.smtp.bad_from")
	case (f.SMTPUser == "") != (password == ""):
		return nil, message.Fail("cli.smtp.half_login")
	case security == mail.Plain && (password != "" || f.SMTPCA != ""):
		return nil, message.Fail("cli.smtp.needs_tls")
	}
	from.Name = cmp.Or(from.Name, "Salnik")
	server := &mail.Server{Host: f.SMTPHost, Port: cmp.Or(f.SMTPPort, usualPort), Security: security, User: f.SMTPUser, Password: password, From: *from}
	if f.SMTPCA != "" {
		pem, err := os.ReadFile(f.SMTPCA)
		if err != nil {
			return nil, message.Fail("cli.smtp.bad_file", message.Text("cause", err.Error()))
		}
		if server.Roots = x509.NewCertPool(); !server.Roots.AppendCertsFromPEM(pem) {
			return nil, message.Fail("cli.smtp.bad_ca", message.Text("text", f.SMTPCA))
		}
	}
	return server, nil
}

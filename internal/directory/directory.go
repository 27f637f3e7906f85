package directory

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"slices"
	"strings"
	"time"

	"github.com/go-ldap/ldap/v3"

	"salnik/internal/message"
)

const timeout = 10 * time.Second

// ErrUnavailable says that the directory gave no answer to rely on.
var ErrUnavailable = message.Fail("ldap.unavailable")

// Person is what the directory knows of a login. The zero Person is nobody.
type Person struct {
	Name, Email string
	// Groups are the configured ones of which they are a member.
	Groups []Group
	dn     string
}

// Check returns the person with this login and password, or nobody.
func (d *Directory) Check(ctx context.Context, login, password string) (person Person, err error) {
	if password == "" {
		return person, nil // LDAP takes an empty password for an anonymous visitor
	}
	err = d.visit(ctx, func(conn *ldap.Conn) error {
		found, err := d.find(conn, login)
		if err != nil || found.dn == "" {
			return err
		}
		if err = conn.Bind(found.dn, password); err == nil {
			person = found
		} else if ldap.IsErrorWithCode(err, ldap.LDAPResultInvalidCredentials) {
			return nil
		}
		return err
	})
	return person, err
}

// Find returns the person with each login, or nobody in their place.
func (d *Directory) Find(ctx context.Context, logins ...string) ([]Person, error) {
	people := make([]Person, len(logins))
	return people, d.visit(ctx, func(conn *ldap.Conn) (err error) {
		for i, login := range logins {
			if people[i], err = d.find(conn, login); err != nil {
				return err
			}
		}
		return nil
	})
}

// visit runs f on an encrypted connection, bound as the service account.
func (d *Directory) visit(ctx context.Context, f func(*ldap.Conn) error) (err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("%w: %w", ErrUnavailable, err)
		}
	}()
	conn, err := ldap.DialURL(d.URL, ldap.DialWithDialer(&net.Dialer{Timeout: timeout}), ldap.DialWithTLSConfig(d.tls))
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }()
	defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
	conn.SetTimeout(timeout)
	if d.startTLS {
		if err := conn.StartTLS(d.tls); err != nil {
			return err
		}
	}
	if d.BindDN != "" {
		if err := conn.Bind(d.BindDN, d.BindPassword); err != nil {
			return fmt.Errorf("bind_dn: %w", err)
		}
	}
	return f(conn)
}

func (s *settings) personFilter(login string) string {
	return "(&" + s.UserFilter + "(" + s.LoginAttribute + "=" + ldap.EscapeFilter(login) + "))"
}

func (d *Directory) find(conn *ldap.Conn, login string) (Person, error) {
	found, err := conn.Search(&ldap.SearchRequest{
		BaseDN: d.BaseDN, Scope: ldap.ScopeWholeSubtree, Filter: d.personFilter(login),
		Attributes: []string{d.LoginAttribute, "displayName", "cn", "mail"},
	})
	if err != nil || len(found.Entries) != 1 {
		return Person{}, err
	}
	entry := found.Entries[0]
	// A directory matches more loosely than this, which would give a person whom
	// an administrator has disabled a second account under another spelling.
	if !slices.ContainsFunc(entry.GetEqualFoldAttributeValues(d.LoginAttribute), func(name string) bool { return strings.ToLower(name) == login }) {
		return Person{}, nil
	}
	value := entry.GetEqualFoldAttributeValue
	person := Person{dn: entry.DN, Name: cmp.Or(value("displayName"), value("cn"), login), Email: value("mail")}
	filter := strings.NewReplacer("{dn}", ldap.EscapeFilter(entry.DN), "{login}", ldap.EscapeFilter(login)).Replace(d.MemberFilter)
	for _, group := range d.Groups {
		found, err := conn.Search(&ldap.SearchRequest{BaseDN: group.DN, Scope: ldap.ScopeBaseObject, Filter: filter, Attributes: []string{"1.1"}})
		switch {
		case ldap.IsErrorWithCode(err, ldap.LDAPResultNoSuchObject): // a deleted group has no members
		case err != nil:
			return Person{}, fmt.Errorf("group %s: %w", group.DN, err)
		case len(found.Entries) > 0:
			person.Groups = append(person.Groups, group)
		}
	}
	return person, nil
}

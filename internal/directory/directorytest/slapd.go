// Package directorytest runs a real OpenLDAP server for a test, on loopback.
package directorytest

import (
	"bytes"
	"crypto/tls"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"syscall"
	"testing"
	"time"

	"salnik/internal/certtest"

	"github.com/go-ldap/ldap/v3"
)

const (
	base = "dc=plant,dc=test"
	root = "cn=root," + base
	// Password is that of everybody in the directory.
	Password = "a directory password"
)

// Server is a running slapd that refuses any work without TLS.
type Server struct {
	// URL asks for StartTLS, and TLSURL speaks TLS from the start.
	URL, TLSURL string
	CAFile      string
	// Stop ends the server before the test does.
	Stop func()

	t    testing.TB
	conn *ldap.Conn
}

// Start runs a server with no people and no groups.
func Start(t testing.TB) *Server {
	t.Helper()
	s, dir := &Server{t: t}, t.TempDir()
	s.URL, s.TLSURL, s.CAFile = "ldap://"+s.freeAddress(), "ldaps://"+s.freeAddress(), filepath.Join(dir, "cert.pem")
	certificate := certtest.New(t)
	certificate.Save(t, s.CAFile, filepath.Join(dir, "key.pem"))
	prefix := s.installation()
	s.must(os.WriteFile(filepath.Join(dir, "slapd.conf"), fmt.Appendf(nil, config, prefix, dir, base, root, Password), 0o600))

	var log bytes.Buffer
	slapd := exec.Command(prefix+"/usr/sbin/slapd", "-d", "none", "-f", filepath.Join(dir, "slapd.conf"), "-h", s.URL+" "+s.TLSURL) //nolint:gosec // a test's own server
	libraries, _ := filepath.Glob(prefix + "/usr/lib/*-linux-gnu*")
	if prefix != "" && len(libraries) > 0 {
		slapd.Env = append(os.Environ(), "LD_LIBRARY_PATH="+libraries[0])
	}
	slapd.Stderr, slapd.SysProcAttr = &log, &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	s.must(slapd.Start())
	ended := make(chan struct{})
	go func() { _ = slapd.Wait(); close(ended) }()
	s.Stop = sync.OnceFunc(func() { _ = slapd.Process.Kill(); <-ended })
	t.Cleanup(s.Stop)

	for s.conn == nil {
		select {
		case <-ended:
			t.Fatalf("slapd stopped:\n%s", &log)
		case <-time.After(20 * time.Millisecond):
			if conn, err := ldap.DialURL(s.TLSURL, ldap.DialWithTLSConfig(&tls.Config{RootCAs: certificate.Roots, MinVersion: tls.VersionTLS12})); err == nil {
				s.conn = conn
			}
		}
	}
	t.Cleanup(func() { _ = s.conn.Close() })
	s.must(s.conn.Bind(root, Password))
	s.add(base, attribute("objectClass", "dcObject", "organization"), attribute("dc", "plant"), attribute("o", "Plant"))
	return s
}

// bind_anon_dn lets an empty password "succeed", as Active Directory does.
const config = `include %[1]s/etc/ldap/schema/core.schema
include %[1]s/etc/ldap/schema/cosine.schema
include %[1]s/etc/ldap/schema/inetorgperson.schema
modulepath %[1]s/usr/lib/ldap
moduleload back_mdb
TLSCertificateFile %[2]s/cert.pem
TLSCertificateKeyFile %[2]s/key.pem
security tls=1
allow bind_anon_dn
database mdb
directory %[2]s
dbnosync
suffix "%[3]s"
rootdn "%[4]s"
rootpw "%[5]s"
`

// installation is where scripts/need-slapd.sh unpacked the server, or else the system's root.
func (s *Server) installation() string {
	cache, _ := os.UserCacheDir()
	for _, prefix := range []string{filepath.Join(cache, "salnik", "slapd"), ""} {
		if _, err := os.Stat(prefix + "/usr/sbin/slapd"); err == nil {
			return prefix
		}
	}
	s.t.Fatal("there is no slapd: run make need-slapd")
	return ""
}

func (s *Server) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal("slapd:", err)
	}
}

func (s *Server) freeAddress() string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	s.must(err)
	defer func() { _ = listener.Close() }()
	return listener.Addr().String()
}

func attribute(name string, values ...string) ldap.Attribute {
	return ldap.Attribute{Type: name, Vals: values}
}

func (s *Server) add(dn string, attributes ...ldap.Attribute) {
	s.t.Helper()
	s.must(s.conn.Add(&ldap.AddRequest{DN: dn, Attributes: attributes}))
}

func personDN(login string) string { return "uid=" + login + "," + base }

func groupDN(name string) string { return "cn=" + name + "," + base }

// AddPerson adds somebody who is in no group.
func (s *Server) AddPerson(login, name string) {
	s.t.Helper()
	s.add(personDN(login), attribute("objectClass", "inetOrgPerson"), attribute("uid", login), attribute("cn", name),
		attribute("sn", name), attribute("mail", login+"@plant.test"), attribute("userPassword", Password))
}

// SetGroup makes a group have exactly these members.
func (s *Server) SetGroup(name string, logins ...string) {
	s.t.Helper()
	members := []string{root} // a group cannot be empty
	for _, login := range logins {
		members = append(members, personDN(login))
	}
	_ = s.conn.Del(&ldap.DelRequest{DN: groupDN(name)}) // it may be new
	s.add(groupDN(name), attribute("objectClass", "groupOfNames"), attribute("cn", name), attribute("member", members...))
}

// Group is the settings' entry for a group.
func Group(name, role, plant string) string {
	return fmt.Sprintf("[[group]]\ndn = %q\nrole = %q\nplant = %q\n", groupDN(name), role, plant)
}

// Settings writes a file for the server at url, and returns its name.
func (s *Server) Settings(url, caFile, rest string) string {
	s.t.Helper()
	name := filepath.Join(s.t.TempDir(), "ldap.toml")
	text := fmt.Sprintf("url = %q\nca_file = %q\nbind_dn = %q\nbind_password = %q\nbase_dn = %q\n%s", url, caFile, root, Password, base, rest)
	s.must(os.WriteFile(name, []byte(text), 0o600))
	return name
}

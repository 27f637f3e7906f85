package localpg

import (
	"crypto/sha256"
	"fmt"
	"net/url"
	"strings"
)

const (
	role     = "salnik"
	database = "salnik"
	// port only names the socket: nothing listens on the network.
	port       = "5432"
	socketName = ".s.PGSQL." + port
	// longestSocket is the limit on macOS. Linux allows 107 bytes.
	longestSocket = 103
)

// URL is the connection string of the application's database, for pgx or libpq.
func (c *Cluster) URL() string { return c.DatabaseURL(database) }

// DatabaseURL is the connection string of another database in the cluster.
func (c *Cluster) DatabaseURL(name string) string {
	query := url.Values{"host": {c.dir.socketDir()}, "port": {port}, "user": {role}, "sslmode": {"disable"}}
	// To libpq a plus is a plus, not a space.
	return "postgres:///" + url.PathEscape(name) + "?" + strings.ReplaceAll(query.Encode(), "+", "%20")
}

// socketDir is the home, unless its path is too long for a socket or would be
// read as a list. The stand-in depends on nothing but that path, TMPDIR
// included, so that every user finds it and URLs outlive a restart.
func (d directory) socketDir() string {
	home := d.home()
	if len(home+"/"+socketName) <= longestSocket && !strings.ContainsAny(home, ",\"\n") {
		return home
	}
	sum := sha256.Sum256([]byte(home))
	return fmt.Sprintf("/tmp/salnik-socket-%x", sum[:12])
}

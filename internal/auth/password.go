// Package auth hashes passwords, makes random tokens, and slows down guessing.
package auth

import (
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"strings"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"
)

// The bounds on a password's length, in characters.
const (
	MinPassword = 10
	MaxPassword = 200
)

// cost is Argon2id's work. Each hash records its own, so it can be raised.
type cost struct {
	memoryKiB, passes uint32
	lanes             uint8
}

const (
	costFormat = "m=%d,t=%d,p=%d"
	keyBytes   = 32
)

// present is OWASP's minimum, which suits a two-core server.
var present = cost{memoryKiB: 19 * 1024, passes: 2, lanes: 1}

// hashing bounds the memory that a burst of sign-ins can take.
var hashing = make(chan struct{}, 2)

func (c cost) key(password string, salt []byte) []byte {
	hashing <- struct{}{}
	defer func() { <-hashing }()
	// Keyboards differ in whether й is one code point or two.
	return argon2.IDKey([]byte(norm.NFC.String(password)), salt, c.passes, c.memoryKiB, c.lanes, keyBytes)
}

var encoding = base64.RawStdEncoding

// HashPassword returns a salted Argon2id hash in the PHC string format.
func HashPassword(password string) string {
	salt := []byte(rand.Text())
	return fmt.Sprintf("$argon2id$v=%d$"+costFormat+"$%s$%s", argon2.Version, present.memoryKiB, present.passes, present.lanes,
		encoding.EncodeToString(salt), encoding.EncodeToString(present.key(password, salt)))
}

// CheckPassword reports whether password matches hash. It takes as long for an
// empty hash, so that the time does not tell whether a login exists.
func CheckPassword(hash, password string) bool {
	c, salt, want, ok := parseHash(hash)
	if !ok {
		c = present
	}
	return subtle.ConstantTimeCompare(c.key(password, salt), want) == 1 && ok
}

func parseHash(hash string) (c cost, salt, key []byte, ok bool) {
	parts := strings.Split(hash, "$")
	if len(parts) != 6 || parts[1] != "argon2id" {
		return c, nil, nil, false
	}
	_, costErr := fmt.Sscanf(parts[3], costFormat, &c.memoryKiB, &c.passes, &c.lanes)
	salt, saltErr := encoding.DecodeString(parts[4])
	key, keyErr := encoding.DecodeString(parts[5])
	return c, salt, key, costErr == nil && saltErr == nil && keyErr == nil && c.passes > 0 && c.lanes > 0
}

// NewToken returns 128 random bits as text.
func NewToken() string { return strings.ToLower(rand.Text()) }

// NewPassword returns 60 random bits in a form that can be typed on a phone.
func NewPassword() string {
	text := NewToken()
	return text[:4] + "-" + text[4:8] + "-" + text[8:12]
}

// HashToken is what is stored in place of a token. A token is too random to
// guess, so a fast hash is enough.
func HashToken(token string) []byte {
	sum := sha256.Sum256([]byte(token))
	return sum[:]
}

// CheckToken reports whether token matches hash.
func CheckToken(hash []byte, token string) bool {
	return subtle.ConstantTimeCompare(hash, HashToken(token)) == 1
}

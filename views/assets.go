package views

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"mime"
	"path"
	"sync"
)

//go:embed static css
var files embed.FS

// Asset is a file that pages link to.
type Asset struct {
	Type    string
	Content []byte
	hash    string
}

// assets are the files of static/, and the one stylesheet that css/ makes in
// the order of its names. Being embedded, they cannot fail to be read.
var assets = sync.OnceValue(func() map[string]Asset {
	all := map[string]Asset{}
	add := func(name string, content []byte) {
		all[name] = Asset{Type: mime.TypeByExtension(path.Ext(name)), Content: content, hash: fmt.Sprintf("%.5x", sha256.Sum256(content))}
	}
	each := func(dir string, use func(name string, content []byte)) {
		entries, _ := files.ReadDir(dir)
		for _, entry := range entries {
			content, _ := files.ReadFile(dir + "/" + entry.Name())
			use(entry.Name(), content)
		}
	}
	var stylesheet []byte
	each("static", add)
	each("css", func(_ string, content []byte) { stylesheet = append(stylesheet, content...) })
	add("salnik.css", stylesheet)
	return all
})

// FindAsset returns the file of this name.
func FindAsset(name string) (Asset, bool) {
	file, ok := assets()[name]
	return file, ok
}

func asset(name string) string { return "/static/" + name + "?v=" + assets()[name].hash }

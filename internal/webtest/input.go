package webtest

import (
	"encoding/base64"
	"fmt"
	"strings"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

var keyCodes = map[string]int64{"Tab": 9, "Enter": 13, "ArrowUp": 38, "ArrowDown": 40}

// Press presses keys: characters, or those of keyCodes, perhaps after "Ctrl+".
// Unlike with chromedp.KeyEvent, a key that the page cancels types nothing.
func (b *Browser) Press(keys ...string) {
	b.t.Helper()
	for _, key := range keys {
		name, ctrl := strings.CutPrefix(key, "Ctrl+")
		down := input.DispatchKeyEventParams{Type: "keyDown", Key: name, WindowsVirtualKeyCode: keyCodes[name]}
		switch {
		case ctrl:
			down.Modifiers = 2
		case name == "Enter":
			down.Text = "\r"
		case keyCodes[name] == 0:
			down.Text = name
		}
		if _, err := chromedp.Call(b.Ctx, input.DispatchKeyEvent, down); err != nil {
			b.t.Fatal("webtest:", err)
		}
	}
	b.settle()
}

// Reload loads the page again.
func (b *Browser) Reload() {
	b.t.Helper()
	Run(b, chromedp.Reload())
	b.settle()
}

// Attach gives a file to the input that a selector picks, as a camera does.
func (b *Browser) Attach(selector string, content []byte) {
	b.t.Helper()
	Eval[bool](b, fmt.Sprintf(`{
		const chosen = new DataTransfer(), input = document.querySelector(%s);
		chosen.items.add(new File([Uint8Array.from(atob(%q), c => c.charCodeAt(0))], "photo.jpg"));
		input.files = chosen.files;
		input.dispatchEvent(new Event("change", { bubbles: true }));
	}`, quote(selector), base64.StdEncoding.EncodeToString(content)))
}

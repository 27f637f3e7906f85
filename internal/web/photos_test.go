package web_test

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"mime/multipart"
	"net/http"
	"testing"

	"salnik/internal/i18n"
	"salnik/internal/photo/phototest"
	"salnik/internal/plant"
	"salnik/internal/webtest"
)

// sendPhotos sends a record's form with files named 1.jpg, 2.jpg and so on.
func sendPhotos(app *webtest.App, c *webtest.Client, record *webtest.Page, files ...[]byte) *webtest.Page {
	var body bytes.Buffer
	w := multipart.NewWriter(&body)
	for _, name := range []string{"csrf", "id"} {
		app.Must(w.WriteField(name, record.Doc.Find(".photo-form [name="+name+"]").AttrOr("value", "")))
	}
	for i, file := range files {
		part, err := w.CreateFormFile("photo", fmt.Sprint(i+1, ".jpg"))
		app.Must(err)
		_, err = part.Write(file)
		app.Must(err)
	}
	app.Must(w.Close())
	return c.Do(http.MethodPost, record.URL.Path+"/photos", w.FormDataContentType(), &body)
}

func TestPhotosWithoutJavaScript(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	c, manager, file := app.As(t, plant.Inspector), app.As(t, plant.Manager), phototest.JPEG(t, 640, 320, 6)
	record := c.Get(app.ValvePath("ВП-1")+"/new/inspection").Form().Set("state", "dry").Submit()
	sendPhotos(app, c, record).WantStatus(refused).Want("Take or choose a photo first.")
	mixed := sendPhotos(app, c, record, []byte("\x00\x00\x00\x18ftypheic"), file).WantStatus(refused).Want("1.jpg was not added. HEIC")
	saved := sendPhotos(app, c, record, file).WantPath(record.URL.Path).Want("The photos are saved.")
	if a, b := mixed.Doc.Find("#photos img").Length(), saved.Doc.Find("#photos img").Length(); a != 1 || b != 1 {
		t.Fatalf("%d and then %d photos, want 1", a, b)
	}
	manager.Get(record.URL.Path).WantNot("Withdraw", "Choose photos")
	path := manager.Get(app.ValvePath("ВП-1")).Doc.Find("#history .thumbnails a").AttrOr("href", "")
	got := manager.Get(path).WantStatus(http.StatusOK)
	phototest.Want(t, []byte(got.Body), 320, 640, "CADB")
	phototest.Want(t, []byte(manager.Get(path+"/thumbnail").Body), 160, 320, "CADB")
	if cache := got.Header.Get("Cache-Control"); cache != "private, no-cache" {
		t.Errorf("Cache-Control is %q", cache)
	}
	app.Visitor(t).Get(path).WantPath("/login")
	manager.Header.Set("If-None-Match", got.Header.Get("ETag"))
	manager.Get(path).WantStatus(http.StatusNotModified)
	saved.Follow("Withdraw").Form().Set("reason", "another valve").Submit().Want("A photo was withdrawn", "another valve")
	manager.Get(path).WantStatus(http.StatusNotFound)
}

func TestPhotosAreShrunkInTheBrowser(t *testing.T) {
	t.Parallel()
	app := oneValve(t)
	c := app.As(t, plant.Inspector)
	record := c.Get(app.ValvePath("ВП-1")+"/new/inspection").Form().Set("state", "dry").Submit()
	b := app.Browser(t, i18n.English)
	b.Viewport(360, 740)
	b.SignIn(plant.Inspector)
	b.Go(record.URL.Path)
	b.Wait(`!!document.querySelector("form.instant")`)
	file := func(content []byte) string {
		return fmt.Sprintf(`new File([Uint8Array.from(atob(%q), c => c.charCodeAt(0))], "a.jpg")`, base64.StdEncoding.EncodeToString(content))
	}
	for orientation, order := range phototest.Upright {
		shrunk, err := base64.StdEncoding.DecodeString(webtest.Eval[string](b, `import("/static/photo.js")
			.then(m => m.shrinkPhoto(`+file(phototest.JPEG(t, 2000, 200, orientation))+`))
			.then(blob => blob.arrayBuffer()).then(bytes => btoa(String.fromCharCode(...new Uint8Array(bytes))))`))
		app.Must(err)
		width, height := 1600, 160
		if orientation >= 5 {
			width, height = height, width
		}
		phototest.Want(t, shrunk, width, height, order)
	}

	// The padding is over the server's limit, so only a shrunk copy can be accepted.
	b.Go(record.URL.Path)
	b.Wait(`!!document.querySelector("form.instant")`)
	webtest.Eval[bool](b, `{
		const chosen = new DataTransfer(), input = document.querySelector("[type=file][capture]");
		chosen.items.add(new File([`+file(phototest.JPEG(t, 2000, 200, 8))+`, new Uint8Array(21 << 20)], "a.jpg"));
		input.files = chosen.files;
		input.dispatchEvent(new Event("change", { bubbles: true }));
	}`)
	b.WaitText("The photos are saved.")
	b.WantFits()
	phototest.Want(t, []byte(c.Get(c.Get(record.URL.Path).Doc.Find("#photos a").AttrOr("href", "")).Body), 160, 1600, "BDAC")
}

package photo

import (
	"image"
	"image/color"
	"image/draw"
)

// Sketch draws a valve whose gland drips or steams, for the demo. Nobody could
// take it for a photograph.
func Sketch(steaming bool) (Picture, error) {
	canvas := image.NewRGBA(image.Rect(0, 0, 480, 360))
	box := func(grey uint8, x0, y0, x1, y1 int) {
		draw.Draw(canvas, image.Rect(x0, y0, x1, y1), image.NewUniform(color.Gray{Y: grey}), image.Point{}, draw.Src)
	}
	disc := func(c color.Color, x, y, radius int) {
		for dy := -radius; dy <= radius; dy++ {
			for dx := -radius; dx <= radius; dx++ {
				if dx*dx+dy*dy <= radius*radius {
					canvas.Set(x+dx, y+dy, c)
				}
			}
		}
	}
	box(190, 0, 0, 480, 360)              // wall
	box(120, 0, 270, 480, 330)            // pipe
	disc(color.Gray{Y: 85}, 240, 295, 58) // body
	box(235, 232, 40, 248, 180)           // stem
	box(45, 160, 30, 320, 44)             // handwheel
	box(85, 200, 170, 280, 260)           // stuffing box
	box(60, 218, 145, 262, 170)           // follower
	box(60, 180, 132, 300, 146)           // its flange
	for _, x := range []int{186, 286} {
		box(35, x, 118, x+8, 195) // bolt
	}
	for i := range 5 {
		if steaming {
			disc(color.White, 266+i*i*6+i*12, 120-i*14, 8+i*6)
		} else {
			disc(color.RGBA{R: 40, G: 110, B: 200, A: 255}, 308, 152+i*25, 5+i/2)
		}
	}
	return encode(canvas)
}

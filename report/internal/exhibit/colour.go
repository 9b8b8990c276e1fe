package exhibit

import "math"

// Colour is written 0xRRGGBB.
type Colour uint32

// The palette of charts, from light to dark. The steps in lightness keep series apart in grey-scale
// and for readers who confuse hues.
const (
	Mist  Colour = 0xD9DFE6
	Gold  Colour = 0xE8B54D
	Sky   Colour = 0x6FA6CF
	Teal  Colour = 0x268A80
	Rust  Colour = 0xA63D17
	Navy  Colour = 0x16324F
	White Colour = 0xFFFFFF
)

// RGB is the colour's parts, each from 0 to 255.
func (c Colour) RGB() (r, g, b int) { return int(c >> 16), int(c >> 8 & 0xFF), int(c & 0xFF) }

// Mix moves the colour a share of the way to another.
func (c Colour) Mix(other Colour, share float64) Colour {
	part := func(from, to int) Colour { return Colour(math.Round(float64(from) + share*float64(to-from))) }
	r, g, b := c.RGB()
	r2, g2, b2 := other.RGB()
	return part(r, r2)<<16 | part(g, g2)<<8 | part(b, b2)
}

// Luminance is the colour's relative luminance: 0 for black and 1 for white.
func (c Colour) Luminance() float64 {
	linear := func(part int) float64 { return math.Pow(float64(part)/255, 2.2) }
	r, g, b := c.RGB()
	return 0.2126*linear(r) + 0.7152*linear(g) + 0.0722*linear(b)
}

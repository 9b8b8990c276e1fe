package exhibit

import "testing"

func TestPaletteSurvivesGreyScale(t *testing.T) {
	palette := []Colour{White, Mist, Gold, Sky, Teal, Rust, Navy}
	for i := 1; i < len(palette); i++ {
		if contrast := (palette[i-1].Luminance() + 0.05) / (palette[i].Luminance() + 0.05); contrast < 1.3 {
			t.Errorf("%06X and %06X have a contrast of only %.2f", palette[i-1], palette[i], contrast)
		}
	}
}

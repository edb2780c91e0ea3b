{a: &a no, image: plain.ppm, mode: raw, resolution: &r 1, origin: [0, *r, nan], negate: *a, free_thresh: 0}

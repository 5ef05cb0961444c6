/**
 * How strongly a picture's brightness ripples `lines` times from top to bottom, or with `isTurned` from left to right,
 * as a share of its mean.
 */
export function ripple({ pixels, width, height }, lines, isTurned = false) {
  let [real, imaginary, total] = [0, 0, 0];
  pixels.forEach((pixel, i) => {
    const brightness = (pixel >> 16) + (pixel >> 8 & 0xff) + (pixel & 0xff);
    const angle = 2 * Math.PI * lines * (isTurned ? i % width / width : Math.floor(i / width) / height);
    real += brightness * Math.cos(angle);
    imaginary += brightness * Math.sin(angle);
    total += brightness;
  });
  return 2 * Math.hypot(real, imaginary) / total;
}

/** Only the CRT filter rounds the picture's corners. */
export function hasRoundCorners({ pixels, width }) {
  return pixels.at(-1) === 0 && pixels.at(-width / 2) !== 0;
}

/**
 * The CRT filter's shader, in what OpenGL 2, OpenGL ES 2 and WebGL have in common. It works in the tube's own
 * directions, so beam and mask turn with a vertical game.
 */

/** `turn` holds the cosine and sine of the tube's angle. `spot` runs from the raster's top left to its bottom right. */
export const VERTEX_SHADER = `
attribute vec2 corner;
uniform vec4 turn;
varying vec2 spot;

void main() {
  vec2 seen = vec2(corner.x, -corner.y);
  spot = 0.5 + 0.5 * vec2(turn.x * seen.x + turn.y * seen.y, turn.x * seen.y - turn.y * seen.x);
  gl_Position = vec4(corner, 0.0, 1.0);
}`;

/**
 * `raster` holds the picture's columns and rows, and the tube's lines. `tube` holds its width and height in the
 * display's pixels, and the pixels in a stripe of the mask. Light is added up as the square of a colour.
 */
export const FRAGMENT_SHADER = `
#ifdef GL_ES
precision highp float;
#endif
uniform sampler2D picture;
uniform sampler2D glow;
uniform vec4 raster;
uniform vec4 tube;
varying vec2 spot;

// How far a dark and a bright beam reach, in lines. At 1, neighbouring lines melt into an even field.
const float DARK_REACH = 0.56;
const float BRIGHT_REACH = 0.78;
const float MASK_DEPTH = 0.3;
const float GLOW = 0.06;
const float VIGNETTE = 0.14;
const float CORNER_RADIUS = 0.022;

vec3 lightAt(vec2 place) {
  vec3 color = texture2D(picture, place).bgr;
  return color * color;
}

// What one line gives at a distance from its middle. A brighter beam is wider; its light in all is the picture's.
vec3 beam(float line, float away, float blur) {
  // An interlaced picture has two rows in each line, and each half of the beam shows its own.
  float spread = 0.5 - 0.5 * raster.z / raster.y;
  float y = (line + 0.5 + clamp(away, -spread, spread)) / raster.z;
  float x = spot.x * raster.x - 0.5;
  float left = (floor(x) + 0.5) / raster.x;
  vec3 light = mix(lightAt(vec2(left, y)), lightAt(vec2(left + 1.0 / raster.x, y)), smoothstep(0.05, 0.95, fract(x)));
  vec3 reach = mix(DARK_REACH + (BRIGHT_REACH - DARK_REACH) * sqrt(light), vec3(1.0), blur);
  vec3 part = min(abs(away) / reach, 1.0);
  return light * (1.0 - part * part * (3.0 - 2.0 * part)) / reach;
}

// Stripes of red, green and blue that average to white.
vec3 mask(float depth) {
  float stripe = mod(floor(spot.x * tube.x / tube.z) + 0.5, 3.0);
  vec3 lit = step(abs(vec3(0.5, 1.5, 2.5) - stripe), vec3(0.5));
  return 1.0 + depth * (1.5 * lit - 0.5) * 2.0;
}

// The glass: darker towards its rim, with round corners.
float glass() {
  vec2 offCentre = 2.0 * spot - 1.0;
  float radius = CORNER_RADIUS * tube.y;
  vec2 intoCorner = max(abs(offCentre) * 0.5 * tube.xy - (0.5 * tube.xy - radius), 0.0);
  return (1.0 - VIGNETTE * 0.5 * dot(offCentre, offCentre)) * clamp(radius + 0.5 - length(intoCorner), 0.0, 1.0);
}

void main() {
  // With few pixels to a line, lines and stripes would only beat against the display's own, so they fade.
  float pixelsALine = tube.y / raster.z;
  float blur = 1.0 - smoothstep(1.3, 2.7, pixelsALine);
  float y = spot.y * raster.z - 0.5;
  vec3 light = beam(floor(y), fract(y), blur) + beam(floor(y) + 1.0, fract(y) - 1.0, blur);
  // Phosphor that is driven hard outshines the mask.
  float brightest = min(max(light.r, max(light.g, light.b)), 1.0);
  light *= mask(MASK_DEPTH * smoothstep(1.0, 4.5, pixelsALine) * (1.0 - 0.65 * brightest));
  vec3 halo = texture2D(glow, spot).bgr;
  light = (1.0 - 0.5 * GLOW) * light + GLOW * halo * halo;
  gl_FragColor = vec4(sqrt(light * glass()), 1.0);
}`;

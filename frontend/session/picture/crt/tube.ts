/** Draws a picture through the CRT shader. */
import { type Placement, tubeLines } from "../layout.ts";
import type { Picture } from "../picture.ts";
import { GL, type Gl, NoShaderError } from "./gl.ts";
import { Glow } from "./glow.ts";
import { FRAGMENT_SHADER, VERTEX_SHADER } from "./shader.ts";

export const CORNER_ATTRIBUTE = 0;
/** SDL's renderer has the units below these. */
const Unit = { picture: 3, glow: 4 } as const;
/** The mask's stripes grow by a pixel for each so many pixels of the tube's height. */
const HEIGHT_A_STRIPE = 1000;

export class Tube {
  readonly #gl: Gl;
  readonly #program: unknown;
  readonly #corners: unknown;
  readonly #textures: Readonly<Record<keyof typeof Unit, unknown>>;
  readonly #uniforms = new Map<string, unknown>();
  readonly #glow = new Glow();

  /** Throws a `NoShaderError` if the driver refuses the shader. */
  constructor(gl: Gl) {
    this.#gl = gl;
    this.#program = link(gl);
    for (const name of ["picture", "glow", "turn", "raster", "tube"]) {
      this.#uniforms.set(name, gl.getUniformLocation(this.#program, name));
    }
    gl.bindBuffer(GL.ARRAY_BUFFER, this.#corners = gl.createBuffer());
    gl.bufferData(GL.ARRAY_BUFFER, Float32Array.of(-1, -1, 1, -1, -1, 1, 1, 1), GL.STATIC_DRAW);
    this.#textures = { picture: createTexture(gl, Unit.picture), glow: createTexture(gl, Unit.glow) };
  }

  /** Draws in the middle of a surface of the given size, and leaves the rest of it alone. */
  draw(picture: Picture, { width, height, angle }: Placement, surfaceWidth: number, surfaceHeight: number): void {
    const gl = this.#gl, uniforms = this.#uniforms, radians = angle * Math.PI / 180;
    const [across, down] = angle % 180 ? [height, width] : [width, height];
    gl.useProgram(this.#program);
    this.#upload("picture", picture);
    this.#upload("glow", this.#glow.follow(picture));
    gl.uniform4f(uniforms.get("turn"), Math.round(Math.cos(radians)), Math.round(Math.sin(radians)), 0, 0);
    gl.uniform4f(uniforms.get("raster"), picture.width, picture.height, tubeLines(picture.height), 0);
    gl.uniform4f(uniforms.get("tube"), width, height, Math.max(1, Math.round(height / HEIGHT_A_STRIPE)), 0);
    gl.bindBuffer(GL.ARRAY_BUFFER, this.#corners);
    gl.enableVertexAttribArray(CORNER_ATTRIBUTE);
    gl.vertexAttribPointer(CORNER_ATTRIBUTE, 2, GL.FLOAT, false, 0, 0);
    gl.viewport(surfaceWidth - across >> 1, surfaceHeight - down + 1 >> 1, across, down);
    gl.drawArrays(GL.TRIANGLE_STRIP, 0, 4);
  }

  /** The pixels go as they are, blue first, and the shader turns them round. */
  #upload(name: keyof typeof Unit, { pixels, width, height }: Picture): void {
    const gl = this.#gl, bytes = new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);
    gl.activeTexture(GL.TEXTURE0 + Unit[name]);
    gl.bindTexture(GL.TEXTURE_2D, this.#textures[name]);
    gl.texImage2D(GL.TEXTURE_2D, 0, GL.RGBA, width, height, 0, GL.RGBA, GL.UNSIGNED_BYTE, bytes);
    gl.uniform1i(this.#uniforms.get(name), Unit[name]);
  }
}

function link(gl: Gl): unknown {
  const program = gl.createProgram();
  const sources = [[GL.VERTEX_SHADER, VERTEX_SHADER], [GL.FRAGMENT_SHADER, FRAGMENT_SHADER]] as const;
  const shaders = sources.map(([type, source]) => {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    return shader;
  });
  gl.bindAttribLocation(program, CORNER_ATTRIBUTE, "corner");
  gl.linkProgram(program);
  if (gl.getProgramParameter(program, GL.LINK_STATUS)) return program;
  const logs = shaders.map((shader) => gl.getShaderInfoLog(shader) ?? "");
  throw new NoShaderError(["The driver refuses the shader.", ...logs].join(" ").trim());
}

function createTexture(gl: Gl, unit: number): unknown {
  const texture = gl.createTexture();
  gl.activeTexture(GL.TEXTURE0 + unit);
  gl.bindTexture(GL.TEXTURE_2D, texture);
  for (const name of [GL.TEXTURE_MIN_FILTER, GL.TEXTURE_MAG_FILTER]) gl.texParameteri(GL.TEXTURE_2D, name, GL.LINEAR);
  for (const name of [GL.TEXTURE_WRAP_S, GL.TEXTURE_WRAP_T]) gl.texParameteri(GL.TEXTURE_2D, name, GL.CLAMP_TO_EDGE);
  return texture;
}

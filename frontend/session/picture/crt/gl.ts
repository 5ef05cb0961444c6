/** The part of WebGL that the CRT filter uses. The window gives the same from OpenGL. */
import { CoindoorError } from "../../../../mod.ts";

/** The filter cannot be drawn here. The message says why, perhaps in a driver's own words. */
export class NoShaderError extends CoindoorError {}

// deno-fmt-ignore
export const GL = {
  TRIANGLE_STRIP: 0x5, TEXTURE_2D: 0xde1, UNSIGNED_BYTE: 0x1401, FLOAT: 0x1406, RGBA: 0x1908, LINEAR: 0x2601,
  TEXTURE_MAG_FILTER: 0x2800, TEXTURE_MIN_FILTER: 0x2801, TEXTURE_WRAP_S: 0x2802, TEXTURE_WRAP_T: 0x2803,
  CLAMP_TO_EDGE: 0x812f, TEXTURE0: 0x84c0, ARRAY_BUFFER: 0x8892, STATIC_DRAW: 0x88e4, FRAGMENT_SHADER: 0x8b30,
  VERTEX_SHADER: 0x8b31, LINK_STATUS: 0x8b82,
} as const;

/** What the context gave for a shader, program, buffer, texture or uniform. */
type Handle = unknown;

export interface Gl {
  createShader(type: number): Handle;
  shaderSource(shader: Handle, source: string): void;
  compileShader(shader: Handle): void;
  getShaderInfoLog(shader: Handle): string | null;
  createProgram(): Handle;
  attachShader(program: Handle, shader: Handle): void;
  bindAttribLocation(program: Handle, index: number, name: string): void;
  linkProgram(program: Handle): void;
  getProgramParameter(program: Handle, name: number): unknown;
  useProgram(program: Handle): void;
  getUniformLocation(program: Handle, name: string): Handle;
  uniform1i(uniform: Handle, value: number): void;
  uniform4f(uniform: Handle, x: number, y: number, z: number, w: number): void;
  createBuffer(): Handle;
  bindBuffer(target: number, buffer: Handle): void;
  bufferData(target: number, data: Float32Array<ArrayBuffer>, usage: number): void;
  enableVertexAttribArray(index: number): void;
  vertexAttribPointer(index: number, size: number, type: number, normalized: boolean, stride: 0, offset: 0): void;
  createTexture(): Handle;
  activeTexture(unit: number): void;
  bindTexture(target: number, texture: Handle): void;
  texParameteri(target: number, name: number, value: number): void;
  // deno-fmt-ignore
  texImage2D(
    target: number, level: 0, inner: number, width: number, height: number, border: 0, format: number, type: number,
    bytes: Uint8Array,
  ): void;
  viewport(x: number, y: number, width: number, height: number): void;
  drawArrays(mode: number, first: number, count: number): void;
}

/** The present OpenGL context, under WebGL's names. */
import { type Gl, NoShaderError } from "../session/picture/crt/gl.ts";
import { cString, type Sdl, textAt } from "./sdl.ts";

const LONGEST_LOG = 400;

/** What is needed besides to share a context with SDL's renderer. */
export interface OpenGl extends Gl {
  getString(name: number): string;
  getIntegers(name: number): Int32Array;
  isEnabled(capability: number): boolean;
  isAttribEnabled(index: number): boolean;
  enable(capability: number): void;
  disable(capability: number): void;
  disableVertexAttribArray(index: number): void;
  pixelStorei(name: number, value: number): void;
}

const VERTEX_ATTRIB_ARRAY_ENABLED = 0x8622;

/** Throws a `NoShaderError` if the driver lacks a function. */
export function bindOpenGl(sdl: Sdl): OpenGl {
  const bind = <Result = void>(name: string, parameters: string, result = "void"): (...values: unknown[]) => Result => {
    const pointer = sdl.SDL_GL_GetProcAddress(cString(`gl${name}`));
    if (!pointer) throw new NoShaderError(`OpenGL has no gl${name}.`);
    const definition = { parameters: parameters.split(" ").filter(Boolean), result } as Deno.ForeignFunction;
    const bound = new Deno.UnsafeFnPointer(pointer as Deno.PointerObject<Deno.ForeignFunction>, definition);
    return (...values) => bound.call(...values as []) as Result;
  };
  /** For a function whose last parameter is where it puts its answers. */
  const asking = (name: string, parameters: string): (...values: unknown[]) => Int32Array => {
    const call = bind(name, `${parameters} buffer`);
    return (...values) => {
      const answers = new Int32Array(4);
      call(...values, answers);
      return answers;
    };
  };
  const [genBuffers, genTextures] = [asking("GenBuffers", "i32"), asking("GenTextures", "i32")];
  const [getProgram, getAttrib] = [asking("GetProgramiv", "u32 u32"), asking("GetVertexAttribiv", "u32 u32")];
  const source = bind("ShaderSource", "u32 i32 buffer buffer"), log = bind("GetShaderInfoLog", "u32 i32 buffer buffer");
  const attribute = bind("BindAttribLocation", "u32 u32 buffer"), data = bind("BufferData", "u32 isize buffer u32");
  const uniform = bind<number>("GetUniformLocation", "u32 buffer", "i32");
  const pointAt = bind("VertexAttribPointer", "u32 i32 u32 bool i32 pointer");
  const getString = bind<Deno.PointerValue>("GetString", "u32", "pointer");
  return {
    createShader: bind("CreateShader", "u32", "u32"),
    shaderSource(shader, text): void {
      const bytes = cString(text), address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
      source(shader, 1, BigUint64Array.of(address), null);
      // The driver has its copy now. Until here, this use keeps the bytes from being collected.
      bytes.fill(0);
    },
    compileShader: bind("CompileShader", "u32"),
    getShaderInfoLog(shader): string {
      const [length, bytes] = [new Int32Array(1), new Uint8Array(LONGEST_LOG)];
      log(shader, bytes.length, length, bytes);
      return new TextDecoder().decode(bytes.subarray(0, length[0]));
    },
    createProgram: bind("CreateProgram", "", "u32"),
    attachShader: bind("AttachShader", "u32 u32"),
    bindAttribLocation: (program, index, name) => attribute(program, index, cString(name)),
    linkProgram: bind("LinkProgram", "u32"),
    getProgramParameter: (program, name) => getProgram(program, name)[0],
    useProgram: bind("UseProgram", "u32"),
    getUniformLocation: (program, name) => uniform(program, cString(name)),
    uniform1i: bind("Uniform1i", "i32 i32"),
    uniform4f: bind("Uniform4f", "i32 f32 f32 f32 f32"),
    createBuffer: () => genBuffers(1)[0],
    bindBuffer: bind("BindBuffer", "u32 u32"),
    bufferData: (target, values, usage) => data(target, BigInt(values.byteLength), values, usage),
    enableVertexAttribArray: bind("EnableVertexAttribArray", "u32"),
    vertexAttribPointer: (index, size, type, normalized, stride) =>
      pointAt(index, size, type, normalized, stride, null),
    createTexture: () => genTextures(1)[0],
    activeTexture: bind("ActiveTexture", "u32"),
    bindTexture: bind("BindTexture", "u32 u32"),
    texParameteri: bind("TexParameteri", "u32 u32 i32"),
    texImage2D: bind("TexImage2D", "u32 i32 i32 i32 i32 i32 u32 u32 buffer"),
    viewport: bind("Viewport", "i32 i32 i32 i32"),
    drawArrays: bind("DrawArrays", "u32 i32 i32"),
    getString: (name) => textAt(getString(name)),
    getIntegers: asking("GetIntegerv", "u32"),
    isEnabled: bind<boolean>("IsEnabled", "u32", "bool"),
    isAttribEnabled: (index) => getAttrib(index, VERTEX_ATTRIB_ARRAY_ENABLED)[0] !== 0,
    enable: bind("Enable", "u32"),
    disable: bind("Disable", "u32"),
    disableVertexAttribArray: bind("DisableVertexAttribArray", "u32"),
    pixelStorei: bind("PixelStorei", "u32 i32"),
  };
}

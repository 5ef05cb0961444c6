import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { Arena, MiB, u8 } from "../../../core/arena.ts";
import { Code, Op, Type } from "../../../core/wasm/code.ts";
import { int } from "../../../core/wasm/expression.ts";
import { KernelModule } from "../../../core/wasm/kernel.ts";
import { hasWebAssembly, ModuleBuilder } from "../../../core/wasm/module.ts";
import { i8x16, v128 } from "../../../core/wasm/simd.ts";

const GIVES_INT = { parameters: [], results: [Type.i32] };

Deno.test("every 32-bit constant comes back as it was encoded", () => {
  const values = [0, 63, 64, -64, -65, 8191, 8192, 2 ** 31 - 1, -(2 ** 31), ...fc.sample(fc.integer(), { seed: 3 })];
  const module = new ModuleBuilder();
  for (const value of values) module.add(GIVES_INT, [], new Code().i32(value));
  assertEquals(module.instantiate(new Arena(MiB).memory).map((constant) => constant()), values);
});

Deno.test("a padded number can be filled in afterwards", () => {
  const code = new Code().byte(Op.const).padded(0, 2).i32(1).op(Op.add);
  const module = new ModuleBuilder();
  module.add(GIVES_INT, [], code.padded(5000, 2, 1));
  assertEquals(module.instantiate(new Arena(MiB).memory)[0](), 5001);
});

Deno.test("kernels loop, branch, call one another and use SIMD on the arena", () => {
  assert(hasWebAssembly("simd"));
  const arena = new Arena(MiB);
  const bytes = arena.allocate(u8(48));
  const module = new KernelModule();
  const gcd = module.function((k, a, b) => {
    k.while(b, () => {
      const rest = k.let(int.remU(a, b));
      a.set(b);
      b.set(rest);
    });
    return a;
  });
  const fill = module.procedure((k, address, count) => {
    k.if(int.ltS(count, 0), () => k.return());
    k.for(0, count, 16, (i) => k.do(v128.store(int.add(address, i), i8x16.splat(gcd(int.add(i, 24), 60)))));
  });
  module.instantiate(arena.memory, { fill }).fill(bytes.byteOffset, 32);
  assertEquals([bytes[0], bytes[15], bytes[16], bytes[31], bytes[32]], [12, 12, 20, 20, 0]);
});

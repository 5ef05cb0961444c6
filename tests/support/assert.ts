/** The part of `@std/assert` that the tests use, with its signatures, over `node:assert`. */
import nodeAssert from "node:assert/strict";

// deno-lint-ignore no-explicit-any
type ErrorClass<E extends Error> = abstract new (...args: any[]) => E;

export function assert(condition: unknown, message = "expected a truthy value"): asserts condition {
  nodeAssert.ok(condition, message);
}

export function assertFalse(condition: unknown, message = "expected a falsy value"): void {
  nodeAssert.ok(!condition, message);
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  explained(message, () => nodeAssert.deepEqual(actual, expected));
}

export function assertNotEquals<T>(actual: T, expected: T, message?: string): void {
  explained(message, () => nodeAssert.notDeepEqual(actual, expected));
}

export function assertStrictEquals<T>(actual: unknown, expected: T, message?: string): void {
  explained(message, () => nodeAssert.equal(actual, expected));
}

export function assertAlmostEquals(actual: number, expected: number, tolerance = 1e-7, message?: string): void {
  const near = Math.abs(actual - expected) <= tolerance;
  explained(message, () => assert(near, `${actual} is not within ${tolerance} of ${expected}`));
}

export function assertStringIncludes(actual: string, expected: string, message?: string): void {
  explained(message, () => assert(actual.includes(expected), `"${actual}" does not include "${expected}"`));
}

export function assertMatch(actual: string, expected: RegExp, message?: string): void {
  explained(message, () => nodeAssert.match(actual, expected));
}

export function assertThrows<E extends Error = Error>(run: () => unknown, type?: ErrorClass<E>, includes = ""): E {
  try {
    run();
  } catch (error) {
    return checked(error, type, includes);
  }
  nodeAssert.fail("expected the function to throw");
}

export function assertRejects<E extends Error = Error>(
  run: () => PromiseLike<unknown>,
  type?: ErrorClass<E>,
  includes = "",
): Promise<E> {
  return Promise.resolve(run()).then(
    () => nodeAssert.fail("expected the promise to reject"),
    (error) => checked(error, type, includes),
  );
}

function checked<E extends Error>(error: unknown, type: ErrorClass<E> | undefined, includes: string): E {
  if (type && !(error instanceof type)) throw new Error(`expected a ${type.name}`, { cause: error });
  if (includes) assertStringIncludes((error as E).message, includes);
  return error as E;
}

function explained(message: string | undefined, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (message) (error as Error).message = `${message}: ${(error as Error).message}`;
    throw error;
  }
}

/** Checks on JSON from a stranger. Each gives a clean copy of its value, or throws a `MalformedError`. */

/** Bytes from the network that are no message of the protocol. */
export class MalformedError extends Error {}

export type Shape<T> = (value: unknown) => T;

function expect(isRight: boolean): asserts isRight {
  if (!isRight) throw new MalformedError("A field has the wrong type or size.");
}

/** Text from another machine, without the characters that steer a terminal or turn a line around. */
export function plainText(text: string, longest: number): string {
  return [...text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, " ").trim()].slice(0, longest).join("")
    .trim();
}

export function text(longest: number): Shape<string> {
  return (value) => (expect(typeof value === "string"), plainText(value as string, longest));
}

export function whole(least: number, most: number): Shape<number> {
  return (value) => {
    expect(typeof value === "number" && Number.isInteger(value) && value >= least && value <= most);
    return value + 0;
  };
}

export function oneOf<const T extends string | boolean>(...choices: T[]): Shape<T> {
  return (value) => (expect(choices.includes(value as T)), value as T);
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value) => value === undefined ? undefined : shape(value);
}

export function list<T>(shape: Shape<T>, most: number): Shape<readonly T[]> {
  return (value) => {
    expect(Array.isArray(value) && value.length <= most);
    return value.map(shape);
  };
}

/** Fields that are not named are dropped, so that a later release may add some. */
export function record<T>(fields: { readonly [Key in keyof T]-?: Shape<T[Key]> }): Shape<T> {
  return (value) => {
    expect(typeof value === "object" && value !== null);
    const entries = Object.entries<Shape<unknown>>(fields)
      .map(([key, shape]) => [key, shape((value as Record<string, unknown>)[key])]);
    return Object.fromEntries(entries.filter(([, field]) => field !== undefined)) as T;
  };
}

export function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw new MalformedError("It is not JSON.");
  }
}

/** A byte that says what kind of message it is, and then the rest. */
export function tagged(tag: number, body: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(1 + body.length);
  bytes[0] = tag;
  bytes.set(body, 1);
  return bytes;
}

export function taggedJson(tag: number, value: unknown): Uint8Array {
  return tagged(tag, new TextEncoder().encode(JSON.stringify(value)));
}

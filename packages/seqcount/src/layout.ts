import { checkObject, mustBe } from "./arguments.js";

/**
 * The type of a record's field.
 *
 * @category Records
 */
export type FieldType = "int32" | "uint32" | "float64" | "int64" | "uint64";

/**
 * A record's fields, by name and in order.
 *
 * @category Records
 */
export type Layout = Record<string, FieldType>;

/**
 * What a record with the layout `L` holds. 64-bit integers are bigints.
 *
 * @category Records
 */
export type Values<L extends Layout> = {
  -readonly [Name in keyof L]: L[Name] extends "int64" | "uint64" ? bigint : number;
};

interface Kind {
  readonly View: { new (buffer: ArrayBuffer): Field["view"]; readonly BYTES_PER_ELEMENT: number };
  readonly primitive: "number" | "bigint";
  readonly expected: string;
}

const kinds: Record<FieldType, Kind> = {
  int32: { View: Int32Array, primitive: "number", expected: "an integer from -2^31 to 2^31 - 1" },
  uint32: { View: Uint32Array, primitive: "number", expected: "an integer from 0 to 2^32 - 1" },
  float64: { View: Float64Array, primitive: "number", expected: "a number" },
  int64: { View: BigInt64Array, primitive: "bigint", expected: "a bigint from -2^63 to 2^63 - 1" },
  uint64: { View: BigUint64Array, primitive: "bigint", expected: "a bigint from 0 to 2^64 - 1" },
};

interface Field {
  readonly name: string;
  readonly kind: Kind;
  readonly view: Record<number, number | bigint>;
  readonly index: number;
}

/** 64-bit FNV-1a, made odd because zero stands for a buffer without a layout. */
function fingerprintOf(text: string): bigint {
  let hash = 0xcbf29ce484222325n;
  for (let at = 0; at < text.length; at++) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(at))) * 0x100000001b3n);
  }
  return hash | 1n;
}

function entriesOf(layout: Layout): [string, FieldType][] {
  checkObject("layout", layout);
  const entries = Object.entries(layout);
  if (entries.length === 0) throw new RangeError("layout must have a field; got none");
  for (const [name, type] of entries) {
    if (name === "__proto__") throw new RangeError('layout must not have a field named "__proto__"');
    if (typeof type !== "string" || !Object.hasOwn(kinds, type)) {
      throw new TypeError(mustBe(`layout.${name}`, `one of ${Object.keys(kinds).join(", ")}`, type));
    }
  }
  return entries;
}

/** Turns the values of a layout into 32-bit words and back, in memory of its own. */
export class Codec<L extends Layout> {
  /** What `encode` fills and `decode` reads. */
  readonly words: Int32Array;
  /** A hash of the fields' names, types and order. */
  readonly fingerprint: bigint;
  readonly #fields: Field[];

  constructor(layout: L) {
    const entries = entriesOf(layout);
    const buffer = new ArrayBuffer(8 * entries.length);
    let end = 0;
    this.#fields = entries.map(([name, type]) => {
      const kind = kinds[type];
      const index = Math.ceil(end / kind.View.BYTES_PER_ELEMENT);
      end = (index + 1) * kind.View.BYTES_PER_ELEMENT;
      return { name, kind, view: new kind.View(buffer), index };
    });
    this.words = new Int32Array(buffer, 0, end / 4);
    this.fingerprint = fingerprintOf(JSON.stringify(entries));
  }

  encode(values: Values<L>): void {
    checkObject("values", values);
    // Read all the values first. A getter that used this record would overwrite the words.
    const given = this.#fields.map(({ name }) => values[name] as number | bigint);
    this.#fields.forEach(({ name, kind, view, index }, at) => {
      const value = given[at] as number | bigint;
      if (typeof value !== kind.primitive)
        throw new TypeError(mustBe(`values.${name}`, kind.expected, value));
      view[index] = value;
      if (view[index] !== value && kind !== kinds.float64) {
        throw new RangeError(mustBe(`values.${name}`, kind.expected, value));
      }
    });
  }

  decode(into: Record<string, unknown>): Values<L> {
    for (const { name, view, index } of this.#fields) into[name] = view[index];
    return into as Values<L>;
  }
}

import { UserError } from "../../../errors.js";
import { printable, quote, shorten } from "../../../text.js";

/** YAML's aliases can repeat a list any number of times, even inside itself. */
const MOST_VALUES = 2_000_000;
const LONGEST_TRAIL = 500;
const LONGEST_TEXT = 4096;
const LARGEST_NUMBER = 1e12;

interface Source {
  readonly path: string;
  /** For each map that was looked into, where it is and which of its keys were asked for. */
  readonly asked: Map<object, { readonly trail: string; readonly keys: Set<string> }>;
  /** Shared by all views of the file. */
  readonly counter: { values: number };
}

function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function below(trail: string, key: string): string {
  return `${trail}${trail && "."}${printable(shorten(key, 60))}`;
}

/** A value in a settings file. It remembers which keys were asked for, so that the rest can be named. */
export class Setting {
  private constructor(
    private readonly value: unknown,
    private readonly trail: string,
    private readonly source: Source,
  ) {
    const isEndless = ++source.counter.values > MOST_VALUES || trail.length > LONGEST_TRAIL;
    if (isEndless) throw new UserError(`${source.path}: it holds far too many values`);
  }

  static of(value: unknown, path: string): Setting {
    return new Setting(value, "", { path, asked: new Map(), counter: { values: 0 } });
  }

  /** Its file and key, for messages. */
  get place(): string {
    return `${this.source.path}: ${this.trail || "the file"}`;
  }

  get isSet(): boolean {
    return this.value != null && !(typeof this.value === "string" && /^(|~|null)$/.test(this.value));
  }

  get isMap(): boolean {
    return isMap(this.value);
  }

  get isList(): boolean {
    return Array.isArray(this.value);
  }

  fail(message: string): never {
    throw new UserError(`${this.place} ${message}`);
  }

  missing(): never {
    this.fail("is missing");
  }

  keys(): string[] {
    return isMap(this.value) ? Object.keys(this.value) : [];
  }

  has(...keys: string[]): boolean {
    const { value } = this;
    return isMap(value) && keys.some((key) => Object.hasOwn(value, key));
  }

  /** The first of the keys that is there. */
  get(key: string, ...others: string[]): Setting {
    const { value, trail, source } = this;
    if (this.isSet && !isMap(value)) this.fail("must hold keys and their values");
    const found = [key, ...others].find((each) => this.has(each));
    this.ignore(found ?? key);
    return new Setting(found && isMap(value) ? value[found] : undefined, below(trail, found ?? key), source);
  }

  /** The same value, for a look that does not count as honouring its keys. */
  untracked(): Setting {
    return new Setting(this.value, this.trail, { ...this.source, asked: new Map() });
  }

  /** For keys that cannot change a score. */
  ignore(...keys: string[]): this {
    if (!isMap(this.value)) return this;
    const asked = this.source.asked.get(this.value) ?? { trail: this.trail, keys: new Set() };
    this.source.asked.set(this.value, asked);
    for (const key of keys) asked.keys.add(key);
    return this;
  }

  /** Ignores every key in it, at any depth. */
  ignoreAll(): void {
    for (const inner of this.isList ? this.list() : this.keys().map((key) => this.get(key))) inner.ignoreAll();
  }

  /** A lone value counts as a list of one. */
  list(): Setting[] {
    if (!Array.isArray(this.value)) return this.isSet ? [this] : [];
    return this.value.map((item, index) => new Setting(item, `${this.trail}[${index + 1}]`, this.source));
  }

  text(): string | undefined {
    if (!this.isSet) return undefined;
    if (typeof this.value === "object") this.fail("must be a single value");
    const text = String(this.value).trim();
    return text.length <= LONGEST_TEXT ? text : this.fail("is far too long");
  }

  requiredText(): string {
    return this.text() ?? this.missing();
  }

  number(): number | undefined {
    const text = this.text();
    if (text === undefined) return undefined;
    const isNumber = /^\+?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number(text) <= LARGEST_NUMBER;
    return isNumber ? Number(text) : this.fail(`must be a number that is not negative, found ${quote(text)}`);
  }

  requiredNumber(): number {
    return this.number() ?? this.missing();
  }

  count(most: number): number | undefined {
    const number = this.number();
    if (number === undefined || (Number.isInteger(number) && number <= most)) return number;
    return this.fail(`must be a whole number up to ${most}, found ${number}`);
  }

  flag(): boolean | undefined {
    const text = this.text();
    if (text === undefined) return undefined;
    if (/^(false|no|off|0)$/i.test(text)) return false;
    return /^(true|yes|on|1)$/i.test(text) || this.fail(`must be true or false, found ${quote(text)}`);
  }

  /** What the table holds for this value. */
  choice<Value>(table: Readonly<Record<string, Value>>): Value | undefined {
    const text = this.text();
    if (text === undefined) return undefined;
    if (Object.hasOwn(table, text)) return table[text];
    return this.fail(`must be one of ${Object.keys(table).join(", ")}, found ${quote(text)}`);
  }

  requiredChoice<Value>(table: Readonly<Record<string, Value>>): Value {
    return this.choice(table) ?? this.missing();
  }

  /** Equal for equal values. */
  fingerprint(): string {
    if (this.isList) return `[${this.list().map((item) => item.fingerprint())}]`;
    const map = this.untracked();
    return this.isMap ? `{${this.keys().map((key) => `${key}:${map.get(key).fingerprint()}`)}}` : `${this.text()}`;
  }

  /** The keys of the whole file that nobody asked for. */
  unreadKeys(): string[] {
    const trails = [...this.source.asked].flatMap(([map, { trail, keys }]) =>
      Object.keys(map).flatMap((key) => (keys.has(key) ? [] : below(trail.replace(/\[\d+\]/g, ""), key))),
    );
    return [...new Set(trails)];
  }
}

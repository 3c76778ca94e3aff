// Map and Set over plain arrays: a lookup is a native linear search. `keys`, `values` and `entries` give arrays.
import { arrayFrom, iterable } from "./arrays.ts";
import { isNotANumber } from "./numbers.ts";

function find(list: unknown[], key: unknown): number {
  return isNotANumber(key) ? list.findIndex(isNotANumber) : list.indexOf(key);
}

export class Set {
  _keys: unknown[] = [];

  constructor(values?: unknown) {
    if (values) for (const value of iterable(values)) this.add(value);
  }

  get size(): number {
    return this._keys.length;
  }

  has(key: unknown): boolean {
    return find(this._keys, key) >= 0;
  }

  add(key: unknown): this {
    if (!this.has(key)) this._keys.push(key);
    return this;
  }

  delete(key: unknown): boolean {
    const index = find(this._keys, key);
    if (index >= 0) this._keys.splice(index, 1);
    return index >= 0;
  }

  clear(): void {
    this._keys = [];
  }

  keys(): unknown[] {
    return this._keys.slice();
  }

  values(): unknown[] {
    return this.keys();
  }

  entries(): unknown[][] {
    const values = this.values();
    return arrayFrom(this._keys, (key, index) => [key, values[index]]) as unknown[][];
  }

  forEach(visit: (value: unknown, key: unknown, all: this) => void): void {
    for (const entry of this.entries()) if (this.has(entry[0])) visit(entry[1], entry[0], this);
  }

  _list(): unknown[] {
    return this.keys();
  }
}

export class Map {
  _set = new Set();
  _values: unknown[] = [];

  constructor(entries?: unknown) {
    if (entries) for (const entry of iterable(entries) as unknown[][]) this.set(entry[0], entry[1]);
  }

  get size(): number {
    return this._values.length;
  }

  has(key: unknown): boolean {
    return this._set.has(key);
  }

  get(key: unknown): unknown {
    return this._values[find(this._set._keys, key)];
  }

  set(key: unknown, value: unknown): this {
    this._values[find(this._set.add(key)._keys, key)] = value;
    return this;
  }

  delete(key: unknown): boolean {
    if (this.has(key)) this._values.splice(find(this._set._keys, key), 1);
    return this._set.delete(key);
  }

  clear(): void {
    this._set.clear();
    this._values = [];
  }

  keys(): unknown[] {
    return this._set.keys();
  }

  values(): unknown[] {
    return this._values.slice();
  }

  entries(): unknown[][] {
    return arrayFrom(this._set._keys, (key, index) => [key, this._values[index]]) as unknown[][];
  }

  forEach(visit: (value: unknown, key: unknown, all: this) => void): void {
    for (const key of this.keys()) if (this.has(key)) visit(this.get(key), key, this);
  }

  _list(): unknown[] {
    return this.entries();
  }
}

declare const ROW: unique symbol;

/** Rows as one text, column by column. */
export type Packed<Row> = string & { readonly [ROW]: Row };

/**
 * For thousands of rows on their way to a client component. React encodes props value by value, with every key, and
 * decodes them on the server and again in the browser; one text is several times smaller and quicker.
 * Every row must have the same keys, and values that JSON keeps.
 */
export function pack<Row extends object>(rows: readonly Row[]): Packed<Row> {
  const keys = Object.keys(rows[0] ?? {}) as (keyof Row)[];
  return JSON.stringify(keys.map((key) => [key, rows.map((row) => row[key])])) as Packed<Row>;
}

export function unpack<Row>(packed: Packed<Row>): Row[] {
  const rows: Partial<Row>[] = [];
  for (const [key, values] of JSON.parse(packed) as [keyof Row, Row[keyof Row][]][])
    values.forEach((value, index) => ((rows[index] ??= {})[key] = value));
  return rows as Row[];
}

export type Batch = readonly (readonly string[])[];

/** Text to be written as a spreadsheet. Its rows are asked for only as fast as the file is taken. */
export interface Table {
  /** For the sheet and the file: letters, digits, spaces and hyphens, at most 25. */
  readonly name: string;
  readonly headings: readonly string[];
  readonly rows: AsyncIterable<Batch> | Iterable<Batch>;
}

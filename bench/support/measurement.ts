/** One line of the table. It has `met` when it has a target. */
export interface Measurement {
  measure: string;
  value: string;
  target?: string;
  met?: boolean;
}

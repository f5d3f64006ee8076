import { ambiguousFile, type DateOrder } from "@/lib/contracts/user-files";
import { quoted, refuse } from "./cell-text";
import type { PickReading, Readings } from "./parse-date";

const LABELS: Record<DateOrder, string> = { dmy: "Day first", mdy: "Month first", ymd: "Year first" };
const ORDERS = Object.keys(LABELS) as DateOrder[];

function distinct(readings: Readings): string[] {
  return [...new Set(ORDERS.flatMap((order) => readings[order] ?? []))];
}

export function inOrder(order: DateOrder): PickReading {
  return (text, readings) =>
    readings[order] ?? refuse(`${quoted(text)} is not a date when read ${LABELS[order].toLowerCase()}.`);
}

/** Reads dates before their order is known, and gathers what they prove about it. */
export class DateEvidence {
  private possible = ORDERS;
  /** The first date that can be read in more than one way. */
  doubt: { text: string; readings: Readings } | null = null;

  readonly pick: PickReading = (text, readings) => {
    const times = distinct(readings);
    if (times.length > 0) this.possible = this.possible.filter((order) => readings[order]);
    if (times.length > 1) this.doubt ??= { text, readings };
    return times[0];
  };

  /** The one order that suits every date seen. Without one, it asks. */
  settle(row: number): DateOrder {
    const [only, ...others] = this.possible;
    if (only && others.length === 0) return only;
    const { text = "", readings = {} } = this.doubt ?? {};
    const words = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });
    const why = only ? "no other date in the file settles it" : "the file's other dates do not agree";
    throw ambiguousFile({
      option: "dateOrder",
      cause: `The date ${quoted(text)} in row ${row} is ambiguous: the order of day and month is not clear, and ${why}.`,
      choices: (only ? this.possible : ORDERS).flatMap((order) => {
        const time = readings[order];
        return time ? [{ value: order, label: LABELS[order], sample: words.format(new Date(time)) }] : [];
      }),
    });
  }
}

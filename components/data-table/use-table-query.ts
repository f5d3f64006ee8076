import { debounce, parseAsString, useQueryStates } from "nuqs";
import { useTransition } from "react";

const DEFAULT_SIZE = 25;
const TYPING_PAUSE = 250;

export interface TableQuery {
  get: (key: string) => string;
  /** Any change but one of `page` returns to the first page. An empty value removes its key. */
  set: (changes: Record<string, string>, options?: { typing?: boolean }) => void;
  /** Removes the search and the filters. */
  clear: () => void;
  page: number;
  size: number;
  filtered: boolean;
  pending: boolean;
  /** Changes whenever the query does. */
  key: string;
}

/** With `shallow`, the URL changes without asking the server, for rows that are all in the browser. */
export function useTableQuery(filterKeys: readonly string[], shallow = false): TableQuery {
  const [pending, startTransition] = useTransition();
  const narrowing = ["q", ...filterKeys];
  const keys = [...narrowing, "sort", "order", "page", "size"];
  const [state, setState] = useQueryStates(
    Object.fromEntries(keys.map((key) => [key, parseAsString.withDefault("")])),
    { shallow, startTransition: shallow ? undefined : startTransition },
  );

  const get: TableQuery["get"] = (key) => state[key] ?? "";
  const set: TableQuery["set"] = (changes, { typing } = {}) => {
    void setState(
      { page: "", ...changes },
      typing ? { limitUrlUpdates: debounce(TYPING_PAUSE) } : { history: "push" },
    );
  };
  return {
    get,
    set,
    clear: () => set(Object.fromEntries(narrowing.map((key) => [key, ""]))),
    page: positive(get("page")) ?? 1,
    size: positive(get("size")) ?? DEFAULT_SIZE,
    filtered: narrowing.some((key) => get(key) !== ""),
    pending,
    key: JSON.stringify(state),
  };
}

function positive(text: string): number | null {
  return /^[1-9]\d{0,6}$/.test(text) ? Number(text) : null;
}

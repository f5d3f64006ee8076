export interface Option {
  value: string;
  /** Shown in place of the value. */
  label?: string;
  /** A description, or the reason why the option is disabled. */
  hint?: string;
  disabled?: boolean;
}

/** The options that hold every word of the query. An exact match comes first, so that a cap cannot hide it. */
export function matchOptions(options: readonly Option[], query: string): Option[] {
  const text = query.trim().toLowerCase();
  const words = text.split(/\s+/);
  const exact: Option[] = [];
  const partial: Option[] = [];
  for (const option of options) {
    const names = [option.value.toLowerCase(), option.label?.toLowerCase()];
    const searched = `${names.join(" ")} ${option.hint?.toLowerCase() ?? ""}`;
    if (names.includes(text)) exact.push(option);
    else if (words.every((word) => searched.includes(word))) partial.push(option);
  }
  return exact.concat(partial);
}

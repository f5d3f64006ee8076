import { Search } from "lucide-react";
import type { ReactNode } from "react";
import { Input } from "./input";
import { Spinner } from "./spinner";

interface SearchInputProps {
  /** Its name, which is also its placeholder. */
  label: string;
  value: string;
  onChange: (value: string) => void;
  pending?: boolean;
}

export function SearchInput({ label, value, onChange, pending }: SearchInputProps): ReactNode {
  return (
    <div className="relative w-full sm:w-64">
      <span className="pointer-events-none absolute top-2.5 left-3 text-muted">
        {pending ? <Spinner /> : <Search className="size-4" />}
      </span>
      <Input
        type="search"
        aria-label={label}
        placeholder={label}
        maxLength={200}
        className="pl-9"
        value={value}
        onChange={(event) => onChange(event.target.value)}
        // Enter would submit a form around it.
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
    </div>
  );
}

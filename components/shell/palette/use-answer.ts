import { useEffect, useState } from "react";
import { t } from "@/lib/language";

interface Answer<Value> {
  /** The latest that came, which may be for an earlier path. */
  value?: Value;
  problem?: string;
  loading: boolean;
}

async function ask<Value>(path: string, signal: AbortSignal): Promise<{ value?: Value; problem?: string }> {
  try {
    const response = await fetch(`/api/v1${path}`, { signal });
    const body: unknown = await response.json();
    return response.ok ? { value: body as Value } : { problem: (body as { detail: string }).detail };
  } catch {
    return { problem: t("The server could not be reached. Check your connection.") };
  }
}

/** Reads from the REST API. A server action cannot be called off, and would hold up the navigation that follows. */
export function useAnswer<Value>(path: string | null, pause = 0): Answer<Value> {
  const [answer, setAnswer] = useState<{ path?: string; value?: Value; problem?: string }>({});
  useEffect(() => {
    if (path === null) return;
    const asking = new AbortController();
    const timer = setTimeout(async () => {
      const outcome = await ask<Value>(path, asking.signal);
      if (!asking.signal.aborted) setAnswer({ path, ...outcome });
    }, pause);
    return () => {
      clearTimeout(timer);
      asking.abort();
    };
  }, [path, pause]);
  if (path === null) return { loading: false };
  return { value: answer.value, problem: answer.problem, loading: answer.path !== path };
}

import type { z } from "zod";
import type { Context } from "@/lib/core/context";
import type { Operation } from "@/lib/core/operation";

export type Method = "get" | "post" | "put" | "patch" | "delete";

/** One route. The router and the OpenAPI document are both made from it. */
export interface Endpoint {
  readonly method: Method;
  /** Its `{parameters}` are fields of the use case's input. The other fields are the query or the body. */
  readonly path: string;
  readonly summary: string;
  readonly status: 200 | 201 | 204;
  readonly input: z.ZodObject;
  readonly output: z.ZodType | undefined;
  readonly access: string;
  authorize(ctx: Context): void;
  call(ctx: Context, input: object): Promise<unknown>;
}

export function endpoint<Schema extends z.ZodObject, Output>(
  route: `${Uppercase<Method>} /${string}`,
  summary: string,
  operation: Operation<Schema, Output>,
  output?: z.ZodType<Output>,
  status: Endpoint["status"] = output ? 200 : 204,
): Endpoint {
  const [method = "", path = ""] = route.split(" ");
  const { input, access, authorize } = operation;
  return {
    ...{ path, summary, status, input, output, access, authorize },
    method: method.toLowerCase() as Method,
    // The use case validates its input, and parsing the output strips whatever the schema does not promise.
    async call(ctx, raw) {
      const result = await operation(ctx, raw as z.input<Schema>);
      return output?.parse(result);
    },
  };
}

export function parametersOf({ path }: Endpoint): string[] {
  return [...path.matchAll(/\{(\w+)\}/g)].map(([, name = ""]) => name);
}

export function takesBody({ method }: Endpoint): boolean {
  return method !== "get" && method !== "delete";
}

/** Fails with `tooLarge` past `limit` bytes. It leaves the request open then, so that the refusal can still be sent. */
export async function* bodyChunks(
  request: Request,
  limit: number,
  tooLarge: () => Error,
): AsyncGenerator<Buffer> {
  const reader = request.body?.getReader();
  let size = 0;
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    size += next.value.length;
    if (size > limit) throw tooLarge();
    yield Buffer.from(next.value.buffer, next.value.byteOffset, next.value.length);
  }
}

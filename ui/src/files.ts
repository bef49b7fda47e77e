const MAX_FILE_BYTES = 1024 * 1024;

/** Throws `tooLarge` without reading a file that is past the limit. */
export async function bytesOf(file: File, tooLarge: string): Promise<Uint8Array> {
  if (file.size > MAX_FILE_BYTES) throw new Error(tooLarge);
  return new Uint8Array(await file.arrayBuffer());
}

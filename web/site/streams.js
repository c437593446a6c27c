// What xz-decompress asks Node for, and a browser has already.
export const { ReadableStream } = globalThis;

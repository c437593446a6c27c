// What the scripts here use of the module that Trunk builds.

export default function init(options?: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function work(job: unknown): void;

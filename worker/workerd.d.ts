// Wrangler uploads an imported .wasm file as a compiled module.
declare module "*.wasm" {
  const module: WebAssembly.Module;
  export default module;
}

// The SDK needs the standard types, which hide these additions of workerd's.
interface ReadableStreamBYOBReader {
  readAtLeast(bytes: number, view: Uint8Array): Promise<{ value?: Uint8Array }>;
}

interface Crypto {
  DigestStream: typeof DigestStream;
}

interface SubtleCrypto {
  timingSafeEqual(one: ArrayBuffer, other: ArrayBuffer): boolean;
}

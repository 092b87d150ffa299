// The types of the platform that our declarations name. Each merges with the real one where a project has that, from
// the DOM library, Node or workerd, and stands in for it where a project has none.

declare global {
  interface AbortSignal {}
  interface URL {}
  namespace WebAssembly {
    interface Module {}
  }
}

export {};

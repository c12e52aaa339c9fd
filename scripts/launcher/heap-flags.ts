/** For the Node.js process that serves the shop. */
export const HEAP_FLAGS = [
  // On a large machine, V8 would let the heap grow to four times what is in use before it collects.
  "--heap-growing-percent=40",
  // Room for a request's objects to die young.
  "--min-semi-space-size=32",
  "--max-semi-space-size=32",
];

/** For the Node.js process that serves the shop. Only flags that V8 also takes once it is running. */
export const HEAP_FLAGS = [
  // On a large machine, V8 would let the heap grow to four times what is in use before it collects.
  "--heap-growing-percent=40",
];

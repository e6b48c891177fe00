// Loaded by every Node process of the tests. Most live for seconds, and on Node 20 would spend a quarter of their CPU time
// on optimising code that they soon drop. With these budgets only hot code is optimised. Later versions name them otherwise.
if (process.versions.node.startsWith('20.')) {
  require('node:v8').setFlagsFromString('--interrupt-budget=600000 --wasm-tiering-budget=30000000');
  // Nor is it worth their time to hand memory back, only to compile and allocate it again.
  require('node:v8').setFlagsFromString('--no-flush-bytecode --no-memory-reducer --heap-growing-percent=200');
}

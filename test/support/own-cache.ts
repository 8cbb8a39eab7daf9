import { newCache } from "./caches.js";

// With one cache for all test files, whether a program really ran would depend on their order.
process.env.SNAKE_JUDGE_CACHE = newCache();
